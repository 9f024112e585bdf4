import { bundled } from '@wattloom/cli';
import { findMetric } from '@wattloom/kernel';
import { ALIASES, BENCHES } from './benches.js';
import { outcomeOf } from './changes.js';
import { APPS, CACHE, chip, file, graph, GRAPH, level, TYPES } from './parts.js';

const CORES = ['workload', 'core-model'];
const GRID = { width: 4, height: 4 };

/** Each model's options, a change to them, and the models that it needs to do anything. */
const MODELS = {
  workload: [{ apps: APPS }, { apps: APPS.map((app) => ({ ...app, scale: 0.05 })) }, []],
  'core-model': [
    { cores: 4 },
    { cores: [{ type: 'core', count: 4, cpiScale: 1.7 }] },
    ['workload'],
  ],
  'fpga-mpsoc-fifo': [
    { ...GRAPH, cores: 4 },
    { tasks: GRAPH.tasks.map(({ name }, at) => ({ name, cycles: 7000 * (at + 1) })) },
    [],
  ],
  dvfs: [{}, { levels: [level(0.5, 0.7), level(1.2, 0.8), level(2.2, 1)] }, CORES],
  'power-model': [{}, { capacitance: '2 nF', leakage: '0.8 W' }, []],
  'idle-states': [{}, { preset: 'rk3399' }, CORES],
  dram: [{ channels: 1 }, { preset: 'lpddr4' }, CORES],
  's-nuca': [{ ...CACHE, banks: 64 }, { size: '512 KiB', bankCycles: 40 }, CORES],
  'noc-mesh': [{ fidelity: 'fast', ...GRID }, { frequency: '200 MHz', leakage: '0.2 W' }, []],
  variation: [{ ...GRID, deviation: '8%' }, { deviation: '3%' }, []],
  thermal: [{ start: '60 °C' }, { start: '75 °C' }, [...CORES, 'power-model']],
  wear: [{}, { shape: 3 }, [...CORES, 'power-model', 'thermal']],
};

/** What gives a pair something to do together, where neither needs it alone. */
const BESIDE = {
  'noc-mesh': { application: { graph: file('square.csv') } },
};

const plugins = new Map((await bundled.all()).map(({ plugin }) => [plugin.name, plugin]));
const sectionOf = (name) => `${plugins.get(name).role}s`;
const withPlugin = (platform, name, options) => ({
  ...platform,
  [sectionOf(name)]: { ...platform[sectionOf(name)], [name]: options },
});
const optionsIn = (platform, name) => platform[sectionOf(name)]?.[name];

function withModel(platform, name) {
  const isDataflow = optionsIn(platform, 'fpga-mpsoc-fifo');
  const needed = MODELS[name][2].filter((each) => !(isDataflow && CORES.includes(each)));
  return [...needed, name].reduce(
    (all, each) =>
      optionsIn(all, each)
        ? all
        : withPlugin(all, each, { ...MODELS[each][0], ...(!isDataflow && BESIDE[each]) }),
    platform,
  );
}

const changed = (platform, name) =>
  withPlugin(platform, name, { ...optionsIn(platform, name), ...MODELS[name][1] });

const outcomes = new Map();
function outcome(platform) {
  const key = JSON.stringify(platform);
  return outcomes.get(key) ?? outcomes.set(key, outcomeOf(platform)).get(key);
}

/** The metrics and signals that these plugins declare. */
const ownedBy = (owners, { metrics = {}, digests = {}, error }) =>
  JSON.stringify([
    error,
    Object.entries(metrics).filter(([name]) =>
      owners.some((each) => findMetric(each.metrics, name)),
    ),
    Object.entries(digests).filter(([name]) => owners.some((each) => name in each.signals)),
  ]);

/** Each trial is another platform, and the plugins whose results should differ on it. */
async function verdictOn(names, platform, trials) {
  const base = await outcome(platform);
  if (base.error) return `refused: ${base.error}`;
  if (
    base.warnings.some((text) => names.some((name) => text.startsWith(`${name}: it takes no part`)))
  )
    return 'warned';
  for (const [other, owners] of trials)
    if (ownedBy(owners, await outcome(other)) !== ownedBy(owners, base)) return 'coupled';
  return 'independent';
}

/** A workload has no results but those of the cores that run it. */
const showing = (model) => [plugins.get(model === 'workload' ? 'core-model' : model)];

const verdicts = [];
const models = Object.keys(MODELS);
for (const [at, first] of models.entries()) {
  for (const second of models.slice(at + 1)) {
    const platform = [first, second].reduce(withModel, { duration: '3 ms' });
    const trials = [
      [changed(platform, first), showing(second)],
      [changed(platform, second), showing(first)],
    ];
    verdicts.push([first, second, await verdictOn([first, second], platform, trials)]);
  }
}

/** A dataflow graph and threads take each other's place. */
function clearedFor(platform, model) {
  const replaced = plugins.get(model).replaces ?? [];
  const kept = Object.entries(platform.models).filter(([name]) => !replaced.includes(name));
  return { ...platform, models: Object.fromEntries(kept) };
}

const homes = (names, platform, options = {}) =>
  Object.fromEntries(
    names.map((name) => [name, { ...platform, controllers: { [name]: options } }]),
  );
const named = (pattern) => [...plugins.keys()].filter((name) => pattern.test(name));
const GRID_OF_CORES = {
  'core-model': { cores: 16 },
  variation: MODELS.variation[0],
  'noc-mesh': MODELS['noc-mesh'][0],
  'power-model': { budget: '40 W' },
};
const CACHED = chip({ 's-nuca': MODELS['s-nuca'][0] });

/** Where a controller is tried, unless that is its first bench. */
const HOMES = {
  ...homes(named(/^cache-(?!identify)/), CACHED, {
    budget: '60%',
    warmUp: 0,
    powerPeriod: '500 µs',
  }),
  ...homes(
    ['network-cap'],
    chip({
      's-nuca': MODELS['s-nuca'][0],
      'noc-mesh': { ...MODELS['noc-mesh'][0], levels: [level(1, 0.7), level(2, 1)] },
      'power-model': { budget: '60 W', split: { network: '0.2 W' } },
    }),
  ),
  ...homes(['energy-aware'], chip({ 'core-model': { cores: TYPES } }, { duration: '30 ms' })),
  ...homes(['freqpar', 'even'], chip()),
  ...homes(['cache-identify'], CACHED, { period: '100 µs' }),
  ...homes(named(/^vpm2|-first$|corner$/), chip(GRID_OF_CORES, { duration: '2 ms' })),
  ...homes(
    named(/^thermal-|^coldest|^rotation|^power-allocator/),
    chip({ thermal: { start: '67.5 °C', limit: '68 °C', tileSize: '2 mm' }, 'power-model': {} }),
  ),
  ...homes(
    ['optimal-dvfs', 'dvfs-tm'],
    graph(
      { cores: 3, channels: GRAPH.channels.slice(0, 2), fifo: 999 },
      { dvfs: {}, 'power-model': { budget: '50%' } },
    ),
    { period: '2 ms' },
  ),
  performance: chip({ dvfs: { start: 'lowest' } }),
  powersave: chip(),
  'static-mapping': BENCHES['thread-swap'][0],
  'optimal-mapping': BENCHES['thread-swap'][0],
  ...Object.fromEntries(ALIASES.map((name) => [name, BENCHES['clustered-dvfs'][0]])),
};
for (const controller of plugins.values()) {
  if (controller.role !== 'controller' || controller.name === 'bridge') continue;
  const { name } = controller;
  const home = HOMES[name] ?? BENCHES[name][0];
  const options = ALIASES.includes(name)
    ? { steps: 5, clusters: 2 }
    : (home.controllers?.[name] ?? {});
  const driven = Object.values(controller.drives).map(({ id }) => id);
  // A controller's decisions show in the models that it drives.
  const owners = [...plugins.values()].filter(
    (each) =>
      each === controller || Object.values(each.provides).some(({ id }) => driven.includes(id)),
  );
  for (const model of models) {
    const free = { ...withModel(clearedFor(home, model), model), controllers: {} };
    const platform = withPlugin(free, name, options);
    const trials = [
      [free, showing(model)],
      [changed(platform, model), owners],
    ];
    verdicts.push([model, name, await verdictOn([model], platform, trials)]);
  }
}
const unlisted = [...plugins.values()].filter(
  ({ role, name }) => role !== 'controller' && !(name in MODELS),
);
console.log(JSON.stringify({ verdicts, unlisted: unlisted.map(({ name }) => name) }));
