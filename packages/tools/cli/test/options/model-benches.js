import {
  alone,
  APPS,
  CACHE,
  chip,
  DIE,
  file,
  given,
  graph,
  GRAPH,
  HEAT,
  JOBS,
  level,
  MESH,
  phase,
  pipeline,
  TYPES,
} from './parts.js';

const STACK = { base: 0.5, dependency: 0.2, branch: 0.1, cache: 0.1, other: 0.1 };
const steps = (first) => [
  phase(first, { cpi: STACK, events: { flops: 0.1 }, spread: '20%' }),
  { barrier: 1 },
  { repeat: 2, phases: [phase(1e5)] },
  { sleep: '10 µs' },
  { lock: 'a' },
  phase(1e5),
  { unlock: 'a' },
];
const [PUT, TAKE] = [{ put: 'items' }, { take: 'items' }];
const SCRIPTED = {
  queues: { items: 1 },
  pools: { tasks: [{ count: 3, ...phase(1e5) }], chores: [phase(1e4)] },
  threads: [
    { phases: [...steps(1e5), PUT, PUT, PUT, phase(9e5), { serve: 'tasks' }, { serve: 'chores' }] },
    { phases: [...steps(3e5), phase(3e5), TAKE, TAKE, TAKE, { serve: 'tasks' }] },
  ],
};
const EVENTS = {
  flops: { capacitance: '1 nF', perInstruction: 0.2 },
  l2Misses: { capacitance: '9 nF' },
};
const working = (own, models = {}) => chip({ workload: own, ...models }, { duration: '30 ms' });
const tabled = {
  mix: JOBS.mix,
  table: Array.from({ length: 6 }, (_, at) => ({
    time: `${at + 1} µs`,
    app: 'long',
    deadline: '3 ms',
    priority: 1,
  })),
};

const under = (controllers) => ({ controllers });
const CAPPED = under({ 'steepest-drop': {} });
const LEVELS = [level(1, 0.8, { efficiency: '80%' }), level(2, 1, { efficiency: '90%' })];
const ADAPTIVE = [
  { width: 2, window: 32, alus: 2, power: '40%' },
  { width: 4, window: 128, alus: 6 },
];
const STATES = [
  { name: 'nap', power: '0.1 W', entry: '1 µs', exit: '2 µs', residency: '5 µs' },
  { name: 'deep', power: '10 mW', entry: '20 µs', exit: '30 µs', residency: '100 µs' },
];
const NAPS = { apps: [APPS[2]] };
const stream = { pattern: 'gaining', size: '1 MiB', accesses: 3000 };
const cached = (own) =>
  alone({ 's-nuca': { size: '256 KiB', banks: 16, ...own }, 'power-model': {} });
const meshed = (own, models = {}) =>
  alone({ 'noc-mesh': { width: 4, height: 4, ...own }, 'power-model': {}, ...models }, '300 ns');
export const THROTTLED = {
  ...alone(
    {
      'noc-mesh': {
        ...MESH,
        traffic: { rate: '20%' },
        levels: [level(1, 0.7), level(1.5, 0.8), level(2, 1)],
      },
      'power-model': {
        budget: [{ budget: '60%' }, { at: '1.2 ms', budget: '90%' }],
        split: { network: '99%' },
      },
    },
    '4 ms',
  ),
  ...under({ 'network-cap': {} }),
};
const PACKETS = (to) => given({ unit: 'cycles', packets: [{ time: 0, from: 0, to }] });
const UNITS = {
  FPU: { area: '20%', power: '30%', leakage: '10%' },
  L2: { area: '30%', holds: 'cache' },
};
const heated = (own, models = {}) =>
  chip({ thermal: { ...HEAT, ...own }, 'power-model': { budget: '12 W' }, ...models });
const traced = (own) => alone({ thermal: { powerTrace: file('pair.ptrace'), ...own } });
const GRID = { rows: 4, columns: 4 };
const worn = {
  ...chip({ thermal: { start: '60 °C', step: '200 µs', tileSize: '1 mm' } }, CAPPED),
  observers: { wear: { interval: '2 ms' } },
};

/** For each model, platforms on which its options should matter. */
export const MODEL_BENCHES = {
  workload: [
    working({ apps: [SCRIPTED] }, { 'power-model': { events: EVENTS }, 's-nuca': CACHE }),
    working({ apps: [{ threads: [{ phases: [phase(1e5, { cpi: STACK })] }] }] }),
    working({ apps: APPS }),
    working({
      apps: [
        { file: 'bundled:gzip', scale: 0.01 },
        { profile: 'branchy', scale: 0.01, cores: [3] },
      ],
    }),
    working({
      apps: [
        {
          threads: [
            {
              count: 1,
              phases: [phase(1e5), { fork: 1 }, phase(1e5), { fork: 2 }, { join: 1 }, phase(1e5)],
            },
            { phases: [phase(2e5)] },
            { phases: [phase(6e5)] },
          ],
        },
      ],
    }),
    working({
      apps: [
        {
          threads: [
            { phases: [phase(1e5), { fork: 1 }, phase(1e5)] },
            { phases: [phase(2e5)] },
            { phases: [phase(6e5)] },
          ],
        },
      ],
    }),
    working({ jobs: { ...JOBS, arrivals: 'bursty' } }),
    working({ jobs: tabled }),
    working({ jobs: { ...JOBS, mix: [SCRIPTED] } }),
  ],
  'core-model': [
    chip({ 'core-model': { cores: TYPES }, 'power-model': { types: { big: { leakage: '1 W' } } } }),
    chip({ 'core-model': { cores: 3 }, dvfs: false }),
    chip({ 'core-model': { cores: 4, configurations: ADAPTIVE } }, CAPPED),
    chip({ thermal: HEAT }, under({ rotation: {} })),
    chip({ workload: { jobs: JOBS } }, under({ [file('gater.mjs')]: {} })),
  ],
  dvfs: [
    chip(
      {
        'core-model': { cores: TYPES },
        dvfs: { levels: LEVELS, types: { little: { levels: LEVELS } } },
      },
      CAPPED,
    ),
    chip({ 'core-model': { cores: 4, configurations: 'tpeq' }, dvfs: {} }, CAPPED),
    chip(),
  ],
  'power-model': [
    chip(
      {
        'core-model': { cores: TYPES },
        'power-model': {
          budget: [{ budget: '60%' }, { at: '2 ms', budget: '40%' }],
          types: { big: {} },
          uncoreScaling: {},
          shared: { cache: {}, network: {} },
          temperature: '80 °C',
        },
      },
      CAPPED,
    ),
    chip({ 'power-model': { events: EVENTS } }),
    chip(
      {
        's-nuca': CACHE,
        'noc-mesh': { ...MESH, levels: [level(1, 0.7), level(2, 1)] },
        'power-model': { budget: '25 W', split: { cores: '14 W', cache: '6 W', network: '0.2 W' } },
      },
      under({ 'steepest-drop': {}, 'cache-shared': {}, 'network-cap': {} }),
    ),
    chip({
      'power-model': { units: { FPU: { dynamic: '30%', leakage: '10%' } } },
      thermal: { units: { FPU: { area: '20%' } } },
    }),
    chip({ workload: NAPS, 'noc-mesh': MESH }, under({ 'top-left-corner': {} })),
    chip({ workload: { apps: [{ file: 'packages/tools/cli/test/fixtures/version-1.wlw' }] } }),
  ],
  'idle-states': [
    chip({
      workload: NAPS,
      'idle-states': {
        states: STATES,
        domainStates: [{ ...STATES[1], name: 'off', power: '1 mW', uncore: '40%' }],
        domains: [
          [0, 1],
          [2, 3],
        ],
      },
    }),
    chip({ 'idle-states': {} }),
  ],
  dram: [
    chip({ dram: { channels: 1 } }),
    alone({ dram: { bandwidth: '10 GB/s', traffic: { rate: '5 GB/s' } }, 'power-model': {} }),
    alone({ dram: { config: 'examples/data/ddr4-2400.ini', traffic: { rate: '5 GB/s' } } }),
    chip(
      {
        dram: { channels: 1, controllerPower: '8 W' },
        'noc-mesh': MESH,
        'power-model': { budget: '45%' },
      },
      under({ 'joint-dvfs': {} }),
    ),
  ],
  's-nuca': [
    cached({
      streams: [stream, { ...stream, pattern: 'hot-set' }],
      l1: { size: '4 KiB' },
      banks: { width: 4, height: 4 },
    }),
    cached({ addresses: [file('few.din')], streams: [{ file: file('many.din'), cores: [1] }] }),
    chip({ 's-nuca': { ...CACHE, streams: [{ pattern: 'gaining' }] }, 'noc-mesh': MESH }),
    {
      ...cached({ streams: [{ ...stream, accesses: 20_000 }] }),
      ...under({ 'cache-ad-hoc': { budget: '50%', start: 'all', powerPeriod: '100 µs' } }),
    },
  ],
  'noc-mesh': [
    meshed({ traffic: { pattern: 'hotspot', rate: '20%', hotspots: [5, 6] } }),
    meshed({ traffic: {} }),
    meshed({ traffic: {} }, { variation: { technology: '16nm', width: 4, height: 4 } }),
    meshed({ traffic: { trace: PACKETS(1) }, levels: [level(1, 0.7), level(2, 1)] }),
    meshed({
      fidelity: 'fast',
      application: { graph: file('star.csv'), tiles: [0, 1, 2, 7, 9, 15] },
    }),
    chip(
      {
        'core-model': { cores: 6 },
        workload: { apps: [{ threads: 6, phases: [phase(1e6), phase(1e6, { cpi: 3 })] }] },
        'noc-mesh': { ...MESH, width: 3, application: { graph: file('star.csv'), rate: '50%' } },
      },
      CAPPED,
    ),
    graph({}, { 'noc-mesh': { ...MESH, frequency: '10 MHz' } }),
  ],
  'fpga-mpsoc-fifo': [
    { ...graph({ mapping: ['a', 'b', 'c'] }), ...under({ 'thread-swap': { period: '2 ms' } }) },
    graph(
      {
        cores: [
          { type: 'big', count: 1 },
          { type: 'little', count: 1, cpiScale: 2 },
        ],
      },
      { 'power-model': { types: { big: { leakage: '1 W' } } } },
    ),
    graph(
      { cores: 3, table: [level(0.1, 0.9, { power: '0.2 W' })] },
      { 'noc-mesh': { ...MESH, frequency: '10 MHz' } },
    ),
    graph({ tasks: [], channels: [], cores: undefined, encoder: { frames: 'IP', macroblocks: 4 } }),
    graph({
      tasks: [],
      channels: [],
      cores: undefined,
      graph: given({ name: 'one', tasks: [{ name: 'a', cycles: 1e5 }], channels: [] }),
    }),
    graph({
      tasks: [
        { name: 'a', cycles: 1e5 },
        { name: 'b', cycles: 2e5 },
        { name: 'c', cycles: 3e5 },
      ],
      channels: [{ from: 'a', to: 'b' }],
      cores: 3,
    }),
    graph({ cores: 2, mapping: [['a', 'c'], 'b'], channels: GRAPH.channels.slice(0, 2) }),
    pipeline({ pattern: 'bursty', rate: 3e6, queue: 4 }),
    pipeline({ trace: given([0, 1e-6, 2e-6]) }),
  ],
  variation: [chip({ variation: DIE }), chip({ variation: { ...DIE, width: 4, height: 4 } })],
  thermal: [
    heated({ die: {}, interface: {}, spreader: {}, sink: {}, convection: {} }, {}),
    { ...heated({ noise: 1 }), ...under({ 'thermal-throttling': { trigger: '67 °C' } }) },
    heated({ units: UNITS }, { 's-nuca': CACHE, 'noc-mesh': MESH }),
    heated(
      { grid: GRID, tileSize: '4 mm', stack: [{ kind: 'cache', power: '1 W', bond: {} }] },
      { 's-nuca': CACHE, dram: {} },
    ),
    traced({ floorplan: file('pair.flp'), config: file('hot.config'), grid: GRID }),
    traced({ layers: file('pair.lcf'), grid: GRID }),
    chip({
      'core-model': { cores: 2 },
      thermal: { floorplan: file('wide.flp'), tiles: [['a'], ['b']] },
    }),
  ],
  wear: [worn],
};

/** Values that cannot be guessed from an option's type. */
export const MODEL_VALUES = {
  'apps[].name': ['other'],
  'apps[].file': ['bundled:xz'],
  'apps[].cores': [[2]],
  'jobs.mix[].name': ['other'],
  'jobs.mix[].file': ['bundled:xz'],
  'jobs.table[].app': ['pair'],
  'cores[].type': ['big'],
  'states[].name': ['other'],
  'domainStates[].name': ['other'],
  'idle-states.domains': [[[0, 1, 2, 3]]],
  'network.tiles': [[3]],
  'dram.levels': [['100%']],
  addresses: [[file('many.din')]],
  'apps[].queues': [{ items: 3 }],
  'apps[].phases': [[phase(1e5)]],
  'apps[].threads[].phases[].phases': [[phase(3e5)]],
  'apps[].threads[].phases[].serve': ['chores'],
  'jobs.mix[].queues': [{ items: 3 }],
  'jobs.mix[].phases': [[phase(1e5)]],
  'apps[].threads[].phases[].fork': [[1, 2]],
  'apps[].threads[].phases[].put': ['other'],
  'apps[].threads[].phases[].take': ['other'],
  'dvfs.start': ['lowest'],
  'traffic.warmup': ['100 ns'],
  'spreader.side': ['25 mm'],
  runaway: ['60 °C'],
  'streams[].file': [file('few.din')],
  'streams[].cores': [[1, 2]],
  'traffic.trace': [PACKETS(9)],
  'application.graph': [file('chain.csv')],
  gated: [[15]],
  'encoder.frames': ['I'],
  'tasks[].name': ['d'],
  'channels[].from': ['c'],
  'channels[].to': ['c'],
  'fpga-mpsoc-fifo.graph': [
    given({ name: 'one', tasks: [{ name: 'a', cycles: 2e5 }], channels: [] }),
  ],
  'packets.trace': [given([0, 5e-6])],
  floorplan: [file('wide.flp')],
  powerTrace: [file('other.ptrace')],
  layers: [file('thin.lcf')],
};
