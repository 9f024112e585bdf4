import { MODEL_BENCHES, MODEL_VALUES, THROTTLED } from './model-benches.js';
import {
  alone,
  APPS,
  CACHE,
  chip,
  DIE,
  file,
  given,
  graph,
  HEAT,
  JOBS,
  level,
  phase,
  pipeline,
  TYPES,
} from './parts.js';

const QUICK = { period: '200 µs' };
const capped = [chip(), chip({ 'power-model': { budget: '35%', tolerance: '0.1%' } })];
const hot = [
  chip({ thermal: { ...HEAT, tileSize: '1.2 mm', step: '200 µs', start: '50 °C' } }),
  chip({ thermal: HEAT }),
  chip({ thermal: HEAT, workload: { apps: APPS.slice(1) } }),
];
const steady = [1, 2, 3].map((at) => ({
  name: `app${at}`,
  phases: [phase(1e9, { l2Misses: 0.002 * at })],
}));
const cached = chip(
  { workload: { apps: steady }, 'core-model': { cores: 3 }, 's-nuca': CACHE, 'power-model': {} },
  { duration: '3 ms' },
);
const BANKS = {
  budget: [{ budget: '70%' }, { at: '1 ms', budget: '50%' }],
  powerPeriod: '200 µs',
  warmUp: 2,
};
const RATIOS = { ratios: [{ ratios: [1, 1.2, 1.5] }, { at: '2 ms', ratios: [1.5, 1.2, 1] }] };
const independent = chip(
  {
    'core-model': { cores: 6 },
    dvfs: { levels: [level(1, 0.8), level(2, 0.9), level(3, 1.1)] },
    'power-model': {},
    workload: {
      apps: [1, 2, 3, 4, 5, 6].map((at) => ({
        phases: [
          phase(1e5 * (1 + (at % 3))),
          phase(2e5 + 3e4 * at, { memoryTime: `${0.1 * (at % 4)} ns` }),
        ],
      })),
    },
  },
  { duration: undefined },
);
const PLAN = { clusters: 2, steps: 5, trials: 10, restarts: 2 };
const die = (models = {}) =>
  alone(
    {
      variation: { technology: '16nm', width: 4, height: 4 },
      'noc-mesh': { fidelity: 'fast' },
      'power-model': { budget: '12 W' },
      ...models,
    },
    '1 µs',
  );
const wide = (budget) =>
  chip(
    {
      variation: { ...DIE, width: 4, height: 4 },
      'core-model': { cores: 16 },
      'noc-mesh': { fidelity: 'fast' },
      'power-model': { budget },
    },
    { duration: '1 ms' },
  );
const mapped = [
  [die(), { graph: file('star.csv'), activities: [1, 0.2, 0.5, 1, 1, 0.4] }],
  [die(), { graph: file('star.csv'), localSearch: true, effort: 0.01 }],
  [
    die(),
    {
      graph: file('star.csv'),
      coreLevels: [1, 2].map((at) =>
        level(at, 0.6 + 0.2 * at, { dynamic: `${at} W`, leakage: '0.2 W' }),
      ),
    },
  ],
  [
    chip(
      {
        variation: { ...DIE, width: 4, height: 4 },
        'core-model': { cores: 16 },
        'noc-mesh': { fidelity: 'fast', levels: [level(0.5, 0.7), level(2, 1)] },
        'power-model': { budget: '14 W' },
      },
      { duration: '1 ms' },
    ),
    {},
  ],
  [
    chip(
      {
        variation: { ...DIE, width: 3 },
        'core-model': { cores: 6 },
        'noc-mesh': { fidelity: 'fast' },
        'power-model': { budget: '16 W' },
        dvfs: { start: 'lowest' },
      },
      { duration: '1 ms' },
    ),
    {},
  ],
  [wide('46 W'), {}],
];
const schedule = (gigahertz) =>
  given({
    lines: gigahertz.map((each) => ({
      duration: 1e9,
      frequencies: [each * 1e9, 1e9, 2e9, 1e9],
      instructions: [1e5, 1e5, 1e5, 1e5],
    })),
  });
const peer = (...answer) => [process.execPath, file('peer.cjs'), ...answer.map(String)];

/** Controllers, and the platforms that they are tried on, each with the options to start from. */
const FAMILIES = [
  [['ondemand', 'schedutil', 'pacer', 'steepest-drop'], capped.map((each) => [each, {}])],
  [['priority', 'improved-priority'], capped.map((each) => [each, { order: [3, 0] }])],
  [['freqpar', 'even'], capped.map((each) => [each, { ...QUICK, weights: { solo: 2 } }])],
  [
    ['tpeq', 'tpeq-w', 'tpeq-oracle', 'maxbips', 'maxbips-heuristic', 'criticality-stacks'],
    capped.map((each) => [each, QUICK]),
  ],
  [
    ['thermal-throttling', 'coldest-core', 'thermal-safe-power', 'rotation', 'power-allocator'],
    hot.map((each) => [each, QUICK]),
  ],
  [
    ['pareto-mapping'],
    [
      [chip({ thermal: HEAT, workload: { jobs: JOBS } }), QUICK],
      [hot[1], QUICK],
    ],
  ],
  [
    ['energy-aware'],
    [
      [
        chip(
          {
            'core-model': { cores: TYPES },
            workload: {
              apps: [...steady, { name: 'brief', phases: [phase(1e8)] }, { phases: [phase(1e8)] }],
            },
          },
          { duration: '150 ms' },
        ),
        {},
      ],
    ],
  ],
  [
    ['joint-dvfs'],
    [
      [
        chip({ dram: { channels: 1, controllerPower: '8 W' }, 'power-model': { budget: '45%' } }),
        QUICK,
      ],
    ],
  ],
  [['network-cap'], [[THROTTLED, {}]]],
  [['cache-shared', 'cache-ad-hoc'], [[cached, BANKS]]],
  [
    ['cache-static'],
    [
      [cached, BANKS],
      [cached, { ...BANKS, groups: [[0], [1, 2]] }],
    ],
  ],
  [
    ['cache-latency', 'cache-priority'],
    [
      [cached, { ...BANKS, ...RATIOS }],
      [cached, BANKS],
    ],
  ],
  [['cache-identify'], [[cached, { period: '100 µs' }]]],
  [
    ['clustered-dvfs'],
    [
      [independent, PLAN],
      [independent, { ...PLAN, objective: 'soft', deadline: '90%', completion: '50%' }],
      [independent, { ...PLAN, grouping: 'similarity', clusters: 3, trials: 0 }],
    ],
  ],
  [
    ['thread-swap'],
    [
      [graph(), { period: '2 ms' }],
      [
        chip({
          'core-model': { cores: TYPES },
          workload: {
            apps: [
              {
                threads: [1e4, 1e4, 1e4, 2e5].map((each) => ({
                  phases: [phase(each), { barrier: 0 }],
                })),
                repeat: 99,
              },
            ],
          },
        }),
        { period: '1 ms', payback: '1 ms', cost: '200 µs' },
      ],
    ],
  ],
  [
    ['optimal-dvfs', 'dvfs-tm'],
    [[graph({ cores: 3 }, { dvfs: {}, 'power-model': { budget: '50%' } }), { period: '2 ms' }]],
  ],
  [
    ['pipeline-dvfs', 'pipeline-exact', 'clock-gating', 's-spm', 'g-spm', 'p-spm', 'pdp-spm'],
    [
      [pipeline(), { budget: [{ budget: '75%' }, { at: '100 µs', budget: '20%' }] }],
      [
        pipeline(
          {},
          { 'power-model': { budget: [{ budget: '75%' }, { at: '110 µs', budget: '40%' }] } },
        ),
        { period: '50 µs' },
      ],
    ],
  ],
  [['vpm2'], mapped],
  [
    ['lowest-power-first', 'fastest-first', 'top-left-corner'],
    mapped.filter(([, own]) => !own.localSearch),
  ],
  [['follow'], [[chip(), { schedule: schedule([1.005, 3]), cores: [0, 1, 2, 3] }]]],
  [['bridge'], [[chip({ thermal: HEAT }), { command: peer(17, 1.7e9, 4), period: '3 ms' }]]],
];

export const BENCHES = {
  ...MODEL_BENCHES,
  'bridge-model': [
    chip({ 'bridge-model': { command: peer(25, 1, 1), period: '3 ms' } }),
    chip({ 'bridge-model': { command: peer(33, 9e-8, 4), period: '3 ms', memory: true } }),
  ],
  ...Object.fromEntries(
    FAMILIES.flatMap(([names, benches]) =>
      names.map((name) => [
        name,
        benches.map(([platform, own]) => ({ ...platform, controllers: { [name]: own } })),
      ]),
    ),
  ),
};

export const VALUES = {
  ...MODEL_VALUES,
  weights: [{ team: 5 }],
  training: [['bundled:gzip']],
  powerCoefficients: [Array.from({ length: 7 }, (_, at) => [0.3 * at, 0.1, 0.1])],
  graph: [file('chain.csv')],
  frequencies: [['1 GHz', '2 GHz', '4 GHz']],
  groups: [[[0, 1], [2]]],
  schedule: [schedule([2, 2])],
  'bridge.command': [peer(17, 1.2e9, 4)],
  'bridge-model.command': [peer(25, 2, 1)],
  options: [{ gain: 1 }],
  component: ['other'],
  'sizes.min': [3, 1],
  'sizes.max': [3, 5],
  'fastest-first.gatedLeakage': ['100%'],
  minBanks: [7],
  hysteresis: [0.01],
  timeout: ['1 ns'],
  'follow.tolerance': ['0%'],
  drives: [['levels', 'placement']],
};

const step = (name) => `workload.apps[].threads[].phases[].${name}`;

/** Limits, and names that must match another. What such an option decides is whether the run is refused. */
export const LIMITS = {
  'thermal.runaway': /runaway/,
  'bridge.drives': /add levels/,
  'bridge-model.memory': /memory/,
  'follow.tolerance': /nearest level/,
  'bridge.timeout': /answer/,
  'bridge-model.timeout': /answer/,
  'fpga-mpsoc-fifo.tasks[].name': /no task/,
  ...Object.fromEntries(
    ['lock', 'unlock', 'put', 'take'].map((name) => [step(name), /lock|queue/]),
  ),
};

/** These are clustered-dvfs with another default for `grouping`. */
export const ALIASES = ['per-chip', 'per-core', 'consecutive', 'modulo'].map(
  (name) => `clustered-${name}`,
);
