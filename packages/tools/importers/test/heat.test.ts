import { FloorplanFile, HotSpotConfigFile, PowerTraceFile } from '@wattloom/contracts';
import fc from 'fast-check';
import { folderOf, read } from './support.js';

const dataOf = async (kind, text) => (await read(`${folderOf({ file: text })}/file`, kind)).data;
const flp =
  '# name width height left bottom\ncore\t0.004  2e-3\t\t0 0\ncache\t0.004\t0.001\t0\t0.002\t1.75e6\t0.01\ncore cache 1\n';
const material = { heatCapacity: 1.75e6, conductivity: 100 };
const ptrace = 'core\tCache_1\t\n1.5\t2\t\n3\t0\t\n';

test.each([
  flp,
  'name,x,y,height,width\ncore,0,0,2e-3,4e-3\ncache,0,2e-3,1e-3,4e-3,1.75e6,0.01',
  'Chip 2\nname;width;height;x;y\ncore;0,004;0,002;0;0\ncache;0,004;0,001;0;0,002;1750000;0,01',
  'core 4e-3 2e-3 0 0 # hot, so; 2 of them\ncache 4e-3 1e-3 0 2e-3 1.75e6 0.01// L2, shared',
  'core\t4e-3\t2e-3\t0\t0\tthe hot\ncache\t4e-3\t1e-3\t0\t2e-3\t1.75e6\t0.01\tL2 1',
])('a floorplan is read: %#', async (text) => {
  expect(await dataOf(FloorplanFile, text)).toEqual({
    blocks: [
      { name: 'core', width: 0.004, height: 0.002, left: 0, bottom: 0 },
      { name: 'cache', width: 0.004, height: 0.001, left: 0, bottom: 0.002, material },
    ],
    ownMaterials: ['cache'],
  });
});

test.each([
  ptrace,
  'core,Cache_1,\n1.5,2,\n3,0,',
  `Power of run 3\n\n${ptrace}`,
  'core;Cache_1\n1,5;2\n3;0',
  'core,Cache_1\n1.5,2\n3,0',
])('a power trace is read: %#', async (text) => {
  expect(await dataOf(PowerTraceFile, text)).toEqual({
    names: ['core', 'Cache_1'],
    rows: [
      [1.5, 2],
      [3, 0],
    ],
  });
});

test('a configuration is read', async () => {
  expect(
    await dataOf(HotSpotConfigFile, '# chip\n\t\t-T_chip\t0.00015 # m\n-init_file (null)'),
  ).toEqual({ t_chip: '0.00015', init_file: '(null)' });
});

test('a mutated file gives numbers or an error that names it', async () => {
  const samples = fc.constantFrom(
    [FloorplanFile, flp],
    [PowerTraceFile, ptrace],
    [HotSpotConfigFile, '-t_chip 1\n-k_chip 2'],
  );
  await fc.assert(
    fc.asyncProperty(
      samples,
      fc.nat(),
      fc.nat(5),
      fc.constantFrom('', '\n', '-', '1e999', '"', ',', ';', 'NaN'),
      async ([kind, sample], at, cut, put) => {
        const outcome = await dataOf(
          kind,
          sample.slice(0, at % sample.length) + put + sample.slice((at % sample.length) + cut),
        ).catch((error) => error);
        if (outcome.message)
          expect([outcome.name, outcome.message]).toEqual([
            'InputError',
            expect.stringContaining('file'),
          ]);
        else expect(JSON.stringify(outcome)).not.toContain('null');
      },
    ),
    { numRuns: 300 },
  );
});
