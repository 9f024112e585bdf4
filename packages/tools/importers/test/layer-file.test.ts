import { HotSpotConfigFile, LayerFile, splitStack } from '@wattloom/contracts';
import fs from 'node:fs';
import { folderOf, read } from './support.js';

const lcf = (die = 'die.flp') =>
  `# a stack\n0\nY\nY\n1.75e6\n0.01\n1e-4  # thinned\n${die}\n\n1\nn\nN\n4e6\n0.25\n2e-5\ndie.flp\n`;
const flp = 'core 0.004 0.002 0 0\n';
const blocks = [{ name: 'core', width: 0.004, height: 0.002, left: 0, bottom: 0 }];
const layers = [
  { lateral: true, powered: true, heatCapacity: 1.75e6, conductivity: 100, thickness: 1e-4 },
  { lateral: false, powered: false, heatCapacity: 4e6, conductivity: 4, thickness: 2e-5 },
].map((layer) => ({ ...layer, blocks }));

const stackOf = async (text) =>
  (await read(`${folderOf({ 'a.lcf': text, 'die.flp': flp })}/a.lcf`, LayerFile)).data;

test.each(['die.flp', './die.flp # cores', '/home/user/comet/config/die.flp', 'config\\die.flp'])(
  'a layer file is read with its floorplan %s',
  async (path) => expect(await stackOf(lcf(path))).toEqual({ layers }),
);

test.each([
  [lcf('other.flp'), /a.lcf:8: there is no file "other.flp"/],
  [lcf().replace('1e-4', '100 um'), /a.lcf:7: the thickness of layer 0 must be .* in metres/],
  [lcf().replace('0.01\n', ''), /a.lcf:7: the thickness of layer 0/],
  [lcf().replace('\n1\n', '\n2\n'), /the number of layer 1 must be 1/],
  [lcf().replace(/die.flp\n$/, ''), /layer 1 lacks its floorplan/],
])('a faulty layer file is refused: %#', (text, message) =>
  expect(stackOf(text)).rejects.toThrow(message),
);

test('a configuration carries the layer file that it names, or why that cannot be read', async () => {
  const folder = folderOf({ good: '-grid_layer_file 3d/a.lcf', bad: '-grid_layer_file b.lcf' });
  fs.mkdirSync(`${folder}/3d`);
  fs.writeFileSync(`${folder}/3d/a.lcf`, lcf('3d/die.flp'));
  fs.writeFileSync(`${folder}/3d/die.flp`, flp);
  const stackIn = async (name) =>
    splitStack((await read(`${folder}/${name}`, HotSpotConfigFile)).data).stack;
  expect(await stackIn('good')).toEqual({ layers });
  expect(await stackIn('bad')).toEqual({ fault: expect.stringContaining('no file "b.lcf"') });
});
