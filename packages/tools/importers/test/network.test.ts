import path from 'node:path';
import { CommunicationGraphFile, PacketTraceFile } from '@wattloom/contracts';
import fc from 'fast-check';
import { folderOf, read } from './support.js';

const load = (text, kind = CommunicationGraphFile, options = {}) =>
  read(path.join(folderOf({ file: text }), 'file'), kind, options);
const triples = ({ edges }) => edges.map(({ from, to, weight }) => [from, to, weight]);

/** One graph of four tasks, as each format writes it. */
const EDGES = [
  [0, 1, 70],
  [1, 2, 2.5],
  [3, 0, 16],
];
const SQUARE = '0 1 1 2\n1 0 2 1\n1 2 0 1\n2 1 1 0\n';
const FLOWS = '0 70 0 0\n0 0 2.5 0\n0 0 0 0\n16 0 0 0\n';
const TGFF = `@HYPERPERIOD 10
@COMMUN_QUANT 0 {
0 70
1 2.5
2 16
}
@TASK_GRAPH 0 {
PERIOD 10
${[...'abcd'].map((name) => `TASK ${name} TYPE 0`).join('\n')}
ARC x FROM a TO b TYPE 0
ARC x from b to c type 1
ARC y FROM d TO a TYPE 2
}
`;
const FORMS = [
  ['edge-list', 'source,target,weight\n0,1,70\n1,2,2.5\n3,0,16\n'],
  [
    'edge-list',
    '\ufeffMy graph\r\n\r\nBandwidth (MB/s);From;To\r\n70;a;b\r\n2,5;b;c\r\n16;d;a\r\n',
  ],
  ['edge-list', '1 2 70\n2 3 2.5\n4 1 16\n'],
  ['edge-list', '0,1,30\n0,1,40\n1,1,9\n1,2,2.5\n3,0,16\n'],
  ['app', '# A decoder\n#[ntasks]\n4\n\n#[graph]\n0 1 70 # first\n1 2 2.5\n3 0 16\n \n'],
  ['app', '4\n1 2 70\n2 3 2.5\n4 1 16\n'],
  ['matrix', FLOWS],
  ['matrix', `4\n${FLOWS.replaceAll(' 0', ' INF')}`],
  ['matrix', ',a,b,c,d\na,,70,,\nb,,,2.5,\nc,,,,\nd,16,,,\n'],
  ['matrix', 'a,b,c,d\n0,70,0,0\n0,0,2.5,0\n0,0,0,0\n16,0,0,0\n'],
  ['matrix', ',0,1,2,3\n0,0,70,0,0\n1,0,0,2.5,0\n2,0,0,0,0\n3,16,0,0,0\n'],
  ['matrix', 'task,b,a,c,d\na,70,0,0,0\nb,0,0,2.5,0\nc,0,0,0,0\nd,0,16,0,0\n'],
  ['matrix', ',1,0,2,3\n0,70,0,0,0\n1,0,0,2.5,0\n2,0,0,0,0\n3,0,16,0,0\n'],
  ['qaplib', `4\n\n${SQUARE}\n${FLOWS}`],
  ['qaplib', `  4\n${FLOWS}${SQUARE.replaceAll('\n', ' ')}`],
  ['tgff-traffic', TGFF],
];

test.each(FORMS)('%s: %j', async (format, text) => {
  const result = await load(text);
  expect(result.format).toBe(format);
  expect(result.data.tasks).toHaveLength(4);
  expect(triples(result.data)).toEqual(EDGES);
});

test('three columns are a matrix only if they are square with an empty diagonal', async () => {
  expect((await load('0,5,0\n0,0,7\n1,0,0\n')).format).toBe('matrix');
  expect((await load('3\n0 5 0\n0 0 7\n1 0 0\n')).format).toBe('matrix');
  expect((await load('0,1,5\n1,2,7\n2,0,1\n')).format).toBe('edge-list');
});

test('TGFF graphs side by side are weighed by their periods', async () => {
  const two = TGFF + TGFF.slice(TGFF.indexOf('@TASK')).replace('H 0', 'H 1').replace('D 10', 'D 5');
  const { data } = await load(two);
  expect(data.tasks[4]).toBe('1/a');
  expect(triples(data)).toEqual(
    expect.arrayContaining([
      [0, 1, 7],
      [4, 5, 14],
    ]),
  );
  expect(triples((await load(two, undefined, { graph: 1 })).data)).toEqual(EDGES);
});

test.each([
  ['source,target,weight\n0,1,-3\n', /file:2: a weight is from 0/],
  ['source,target,weight\n0,1,3\n1,2\n', /file:3: column 3 is empty/],
  ['source,target,weight\n0,1,3\n1,2,3\n2,x,1\n', /file:4: "x" is not a task number/],
  ['source,target,weight\n0,99999999,3\n', /file:2: a graph has 1 to 16384 tasks/],
  ['4\n0 1 5\n2 7 5\n', /file:3: there is no task 7/],
  [FLOWS.replace('2.5 0', '2.5'), /file:2: the matrix has 4 rows, but this one has 3/],
  [`4\n${SQUARE}${FLOWS.slice(0, -9)}`, /have 32 numbers, but it has 28/],
  [`4\n${FLOWS}${FLOWS}`, /neither matrix holds the hops of a mesh/],
  [TGFF.replace('TYPE 2', 'TYPE 9'), /file:15: the table COMMUN_QUANT has no volume for type 9/],
])('refuses %j', (text, message) => expect(load(text)).rejects.toThrow(message));

const TRACE = 'time (ns),src,dst,flits\n20,1,2,\n10,0,3,4\n';

test('a packet trace is sorted, and takes its unit from its header', async () => {
  expect((await load(TRACE, PacketTraceFile)).data).toEqual({
    unit: 'seconds',
    packets: [
      { at: 10e-9, from: 0, to: 3, flits: 4 },
      { at: 20e-9, from: 1, to: 2 },
    ],
  });
  for (const text of ['7 0 3\n', 'Cycle;Source;Destination\n7;0;3\n']) {
    const { data } = await load(text, PacketTraceFile);
    expect(data).toEqual({ unit: 'cycles', packets: [{ at: 7, from: 0, to: 3 }] });
  }
});

test('a damaged file gives sound data or an error that names it', async () => {
  const files = [
    ...FORMS.map(([, text]) => [text, CommunicationGraphFile]),
    [TRACE, PacketTraceFile],
  ];
  const scraps = fc.constantFrom('', '\n', ',', ' ', '-', '1e999', 'x', '9', '"', '#', '}', '.');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(6),
      scraps,
      async ([text, kind], at, cut, scrap) => {
        const place = at % text.length;
        const result = await load(
          text.slice(0, place) + scrap + text.slice(place + cut),
          kind,
        ).catch((error) => error);
        if (!result.data)
          return void expect(`${result.name} ${result.message}`).toMatch(/^InputError .*file/);
        const { tasks, edges, packets } = result.data;
        for (const { from, to, weight, at } of edges ?? packets) {
          expect(Number.isFinite(weight ?? at)).toBe(true);
          for (const end of [from, to])
            expect(edges ? end in tasks : Number.isInteger(end)).toBe(true);
        }
      },
    ),
    { numRuns: 500 },
  );
});
