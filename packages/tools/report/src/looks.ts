import { THREAD_STATES } from '@wattloom/contracts';
import type { SignalInfo } from '@wattloom/kernel';
import type { Shading } from './chart/charts.js';

export const SECTIONS = [
  'Jobs',
  'Power',
  'Cores',
  'Progress',
  'Energy',
  'The chip from above',
  'Temperature',
  'Cache',
  'Placement',
  'Other signals',
] as const;

/** How a signal is drawn. Its declaration settles whatever this leaves out. */
export interface Look {
  readonly section?: (typeof SECTIONS)[number];
  readonly title?: string;
  /** Of the axis of its values. */
  readonly label?: string;
  readonly style?: 'lanes' | 'slopes';
  readonly note?: string;
  /** For values that stand for things rather than amounts. */
  readonly nameOf?: (value: number) => string;
  /** Those that have their colours even where they never occur. */
  readonly always?: readonly number[];
  /** The value of what is gated or idle, which is grey, and the word for it. */
  readonly off?: Shading['off'];
}

const numbered = (noun: string, off: number, idle: string, first = 0): Look => ({
  nameOf: (value) => `${noun} ${value - first}`,
  off: [off, idle],
});

const code = (state: (typeof THREAD_STATES)[number]) => THREAD_STATES.indexOf(state);
const STATES = new Map([
  [code('running'), 'running'],
  [code('blocked'), 'waiting at a barrier or lock'],
  [code('ready'), 'waiting for a core'],
]);

/** Finer titles and colours for the bundled signals, in the order in which they are shown. */
export const LOOKS: ReadonlyMap<string, Look> = new Map<string, Look>([
  ['jobs.waiting', { section: 'Jobs', title: 'Jobs in the queue', label: 'Jobs' }],
  ['jobs.running', { section: 'Jobs', title: 'Jobs under way', label: 'Jobs' }],
  ['power.chip', { section: 'Power', title: "The chip's power" }],
  [
    'plan.power',
    {
      section: 'Power',
      title: "The plan's power",
      note: 'With every node busy. Under a budget of its own, without idle power.',
    },
  ],
  ['dvfs.frequency', { section: 'Cores', title: 'Frequency of each core', style: 'lanes' }],
  ['power.core', { section: 'Cores', title: 'Power of each core', style: 'lanes' }],
  [
    'thread.instructions',
    {
      section: 'Progress',
      title: 'Progress of each thread',
      label: 'Instructions',
      style: 'slopes',
      note: 'Straight between changes of phase or state. A thread that waits is flat.',
    },
  ],
  [
    'thread.state',
    {
      section: 'Progress',
      title: 'Running, and waiting at barriers',
      nameOf: (value) => STATES.get(value) ?? THREAD_STATES[value] ?? String(value),
      always: [...STATES.keys()],
      off: [code('finished'), 'finished'],
    },
  ],
  ['dataflow.throughput', { section: 'Progress', title: 'Throughput', label: 'Throughput' }],
  ['thermal.temperature', { section: 'Temperature', title: 'Temperature' }],
  [
    'thermal.cells',
    {
      section: 'Temperature',
      title: 'Temperature of the cells',
      note: 'The latest of some samples. Point at a cell for its time.',
    },
  ],
  ['wear.rate', { title: 'Wear so far', label: "Times the reference's rate" }],
  ['thermal.hottest', { section: 'Temperature', title: 'The hottest block' }],
  [
    'cache.owner',
    {
      section: 'Cache',
      title: 'Owners of the banks',
      label: 'Owner',
      note: 'A partition is named for its first core.',
      ...numbered('core', 0, 'gated', 1),
    },
  ],
  ['noc.link.use', { title: 'Load of the links', label: 'Busy cycles', off: [0, 'idle'] }],
  [
    'mapping.task',
    { title: 'Tasks and dark tiles', label: 'Task', ...numbered('task', -1, 'dark') },
  ],
  ['mapping.power', { title: 'Rated power of the tiles', off: [0, 'dark'] }],
  ['noc.router.on', { title: 'Routers', nameOf: () => 'on', off: [0, 'gated'] }],
  ['variation.core', { title: 'Gate length of the cores' }],
  ['variation.router', { title: 'Gate length of the routers' }],
  ['cache-latency.ratio', { section: 'Cache', title: 'Latency ratios', label: 'Latency ratio' }],
  ['cache.power', { section: 'Cache', title: "The cache's power" }],
  [
    'cache.latency',
    { section: 'Cache', title: 'Latency of each core', label: 'Latency', off: [0, 'no accesses'] },
  ],
  ['cache.banks', { section: 'Cache', title: 'Banks of each core', label: 'Banks' }],
  [
    'thread.core',
    {
      section: 'Placement',
      title: 'Where threads are',
      label: 'Core',
      ...numbered('core', -1, 'none'),
    },
  ],
  [
    'pipeline.stage',
    {
      section: 'Placement',
      title: 'Pipeline stages',
      label: 'Stage',
      ...numbered('stage', 0, 'gated'),
    },
  ],
]);

const QUANTITIES = new Map(
  Object.entries({
    s: 'Time',
    Hz: 'Frequency',
    V: 'Voltage',
    W: 'Power',
    J: 'Energy',
    K: 'Temperature',
    m: 'Length',
  }),
);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A description such as `0 idle, 1 busy` names the values. */
function codesOf(description: string): Look {
  const pairs = description.split(', ').map((part) => /^(-?\d+) (?!if )(.+)$/.exec(part));
  if (pairs.length < 2 || pairs.includes(null)) return {};
  const names = new Map(pairs.map((pair) => [Number(pair?.[1]), pair?.[2]]));
  return { nameOf: (value) => names.get(value) ?? String(value), always: [...names.keys()] };
}

export function lookOf({ name, unit, description }: SignalInfo) {
  return {
    section: 'Other signals' as const,
    title: name,
    label: QUANTITIES.get(unit) ?? capitalised(name.slice(name.lastIndexOf('.') + 1)),
    ...(LOOKS.get(name) ?? { note: description, ...codesOf(description) }),
  };
}
