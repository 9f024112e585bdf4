import { ArrivalsFile, TaskGraphFile } from '@wattloom/contracts';
import fc from 'fast-check';
import { folderOf, read } from './support.js';

const dataOf = async (text, options = {}, kind = TaskGraphFile) =>
  (await read(`${folderOf({ file: text })}/file`, kind, options)).data;
const summary = ({ tasks, channels }) => [
  tasks.map(({ name, cycles }) => `${name}:${cycles}`).join(' '),
  channels
    .map(
      ({ from, to, produce, consume, tokens }) => `${from}>${to} ${produce}/${consume}+${tokens}`,
    )
    .join(', '),
];

const xml = `<?xml version="1.0"?>
<sdf3 type="sdf"><applicationGraph><sdf name="g">
  <actor name="007"><port name="o" type="out" rate="3"/></actor>
  <actor name='b'><port name="i" type="in" rate="2"/></actor>
  <channel name="c" srcActor="007" srcPort="o" dstActor="b" dstPort="i" initialTokens='4'/>
</sdf><sdfProperties>
  <actorProperties actor="007">
    <processor default="true"><executionTime time="9"/></processor>
    <processor default="true"><executionTime time="5"/></processor>
    <processor><executionTime time="1"/></processor>
  </actorProperties>
  <actorProperties actor="b"><processor><executionTime time="2.5"/></processor></actorProperties>
</sdfProperties></applicationGraph></sdf3>`;

const dot = `// a comment
digraph g {
  node [cycles=7]
  a [cycles="10"]; a -> { b c } [tokens=2]
  subgraph inner { edge [produce=3]; b -> c -> a }
}`;

const tgff = `@HYPERPERIOD 10
@GRAPH 0 {
  TASK only TYPE 0
}
@GRAPH 1 {
  PERIOD 10
  TASK src TYPE 0
  task type type 1 host 1
  ARC a FROM src to type TYPE 0
  ARC a FROM src TO type TYPE 0
}
@CPU 0 {
# price
  1 2 3 4
#-----
# type version valid task_time
  0 0 1 2e-6
  1 0 0 0
}
@CPU 1 {
# type version valid task_time
# The first kind
  0 0 1 4E-6
  1 0 1 8e-6
}`;

const stg = '2\n0 0 0\n1 4 1 0\n2 6 1 0\n3 0 2 1 2\n# CP Length : 6\n';

test.each([
  ['SDF3', xml, {}, '007:5 b:2.5', '0>1 3/2+4'],
  ['DOT', dot, {}, 'a:10 b:7 c:7', '0>1 1/1+2, 0>2 1/1+2, 1>2 3/1+0, 2>0 3/1+0'],
  [
    'DOT with sizes',
    'digraph { a [size="2e9"]; root -> a [size="-1"] }',
    {},
    'a:2000 root:0',
    '1>0 1/1+0',
  ],
  ['TGFF', tgff, {}, 'src:4000 type:8000', '0>1 1/1+0, 0>1 1/1+0'],
  ['TGFF with choices', tgff, { graph: 0, table: 'cpu 0', scale: 1e6 }, 'only:2', ''],
  ['STG', stg, {}, '0:0 1:400 2:600 3:0', '0>1 1/1+0, 0>2 1/1+0, 1>3 1/1+0, 2>3 1/1+0'],
  [
    'STG that counts its dummies and has costs',
    '3\n0 0 0\n1 4 1\n0 9\n2 0 1\n1 0\n',
    { scale: 1 },
    '0:0 1:4 2:0',
    '0>1 1/1+0, 1>2 1/1+0',
  ],
])('%s is read', async (_, text, options, tasks, channels) =>
  expect(summary(await dataOf(text, options))).toEqual([tasks, channels]),
);

test.each([
  [xml.replace('"3"', '"0,2*0"'), {}, /port o of 007 is always 0/],
  [xml.replace('</actor>', ''), {}, /file:\d+: this is not valid XML/],
  [dot.replace('tokens=2', 'tokens=-2'), {}, /file:4: tokens must be a whole number/],
  [dot.replace('b -> c', 'b -> ;'), {}, /file:5: this is not valid DOT/],
  ['digraph { a [cycles=1]; a -> b }', {}, /node "b" has no work/],
  [tgff, { table: 0 }, /file:8: CPU 0 has no valid time for type/],
  [stg.replace('2 1 2', '2 1 7'), {}, /file:5: there is no task 7/],
])('a fault is named: %#', (text, options, message) =>
  expect(dataOf(text, options)).rejects.toThrow(message),
);

test('arrival times are read from a table as people save it', async () => {
  expect(
    await dataOf(
      'My capture\nNo.;"Time";Length\n1;0,5;60\n\n2;1,25;60',
      { unit: '1 ms' },
      ArrivalsFile,
    ),
  ).toEqual([0.0005, 0.00125]);
  expect(await dataOf('0.5\n1\n', {}, ArrivalsFile)).toEqual([0.5, 1]);
  await expect(dataOf('2\n1\n', {}, ArrivalsFile)).rejects.toThrow(
    /file:2: this packet arrives before/,
  );
});

test('a mutated file gives a sound graph or an error that names it', async () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(6),
      fc.constantFrom('', '\n', '-1', '1e999', '"', '}', '{', ' ', 'NaN', '0', '<'),
    ),
    { minLength: 1, maxLength: 3 },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(xml, dot, tgff, stg), edits, async (sample, changes) => {
      const text = changes.reduce(
        (each, [at, cut, put]) =>
          each.slice(0, at % each.length) + put + each.slice((at % each.length) + cut),
        sample,
      );
      const outcome = await dataOf(text).catch((error) => error);
      if (outcome.message)
        expect([outcome.name, outcome.message]).toEqual([
          'InputError',
          expect.stringContaining('file'),
        ]);
      else expect(JSON.stringify(outcome)).not.toContain('null');
    }),
    { numRuns: 400 },
  );
});

test("SDF3's cyclo-static lists and token sizes are read", async () => {
  const size = '<channelProperties channel="c"><tokenSize sz="512"/></channelProperties>';
  const { tasks, channels } = await dataOf(
    xml
      .replace('"3"', '"0,2*3"')
      .replace('time="5"', 'time="1,2*4"')
      .replace('</sdfProperties>', `${size}</sdfProperties>`),
  );
  expect(tasks[0].cycles).toEqual([1, 4, 4]);
  expect(channels[0]).toMatchObject({ produce: 2, produces: [0, 3, 3], consume: 2, bytes: 64 });
});
