import { cpiStack, instructionTime, type Configuration, type Phase } from '@wattloom/contracts';
import { hypot, InputError, pow, square } from '@wattloom/kernel';
import type { Options } from './options.js';

type Shape = Pick<Configuration, 'width' | 'window' | 'alus'>;

/** The core that a workload's CPI stack describes. */
const REFERENCE: Shape = { width: 4, window: 128, alus: 6 };

/** Table 1 of Turakhia, Liu, Garg and Marculescu, with the powers of Table 2 over the largest one's. */
const TPEQ = [
  { width: 1, window: 16, alus: 1, power: 3.93 / 6.69 },
  { width: 2, window: 32, alus: 3, power: 5.43 / 6.69 },
  { width: 2, window: 64, alus: 3, power: 5.56 / 6.69 },
  { width: 4, window: 64, alus: 6, power: 6.51 / 6.69 },
  { ...REFERENCE, power: 1 },
];

/** The share of instructions that need an integer ALU. */
const INTEGER = 0.75;

const TYPICAL: Phase = {
  kind: 'phase',
  instructions: 1,
  cpi: cpiStack({ base: 0.25, dependency: 0.3, branch: 0.1, cache: 0.05 }),
  memoryTime: 0,
  l1Misses: 0,
  l2Misses: 0,
  activity: 1,
};

/**
 * Width, ALUs and dependences each limit the flow of instructions, and a wait for one hides part of
 * the others: they add as squares. A small window finds less to overlap, but resolves branches sooner.
 */
function reshaped({ cpi, memoryTime }: Phase, { width, window, alus }: Shape) {
  const smaller = REFERENCE.window / window;
  const flow = cpi.base + cpi.dependency;
  const limits = (shape: Shape) => hypot(1 / shape.width, INTEGER / shape.alus);
  // A phase that outruns the reference core came from a wider one, and keeps its lead.
  const lead = Math.min(1, flow / limits(REFERENCE));
  const dependences =
    Math.sqrt(Math.max(0, square(flow) - square(limits(REFERENCE)))) * pow(smaller, 0.11);
  const cycles = hypot(lead * limits({ width, window, alus }), dependences);
  const base = Math.min(cycles, (cpi.base * REFERENCE.width) / width);
  return {
    cpi: {
      base,
      dependency: cycles - base,
      branch: cpi.branch * pow(smaller, -0.05),
      cache: cpi.cache * pow(smaller, 0.11),
      other: cpi.other * pow(smaller, 0.11),
    },
    memoryTime: memoryTime * pow(smaller, 0.3),
  };
}

/** A phase on a core of this design and configuration. */
export function adapted(phase: Phase, cpiScale: number, shape: Shape | undefined): Phase {
  if (!shape && cpiScale === 1) return phase;
  const { cpi, memoryTime } = shape ? reshaped(phase, shape) : phase;
  return {
    ...phase,
    memoryTime,
    cpi: {
      base: cpi.base * cpiScale,
      dependency: cpi.dependency * cpiScale,
      branch: cpi.branch * cpiScale,
      cache: cpi.cache * cpiScale,
      other: cpi.other * cpiScale,
    },
  };
}

const usualPower = ({ width, window, alus }: Shape) =>
  pow(width / REFERENCE.width, 0.3) *
  pow(window / REFERENCE.window, 0.04) *
  pow(alus / REFERENCE.alus, 0.02);

/** From the slowest up. */
export function configurationsOf({
  configurations,
  reconfiguration,
}: Options): Configuration[] | undefined {
  const written = configurations === 'tpeq' ? TPEQ : configurations;
  const keys = written?.map(({ width, window, alus }) => `${width} ${window} ${alus}`) ?? [];
  const twice = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (twice >= 0)
    throw new InputError('this configuration is already in the list.', ['configurations', twice]);
  return written
    ?.map((shape) => ({
      ...shape,
      power: shape.power ?? usualPower(shape),
      speed: instructionTime(TYPICAL, 1) / instructionTime(adapted(TYPICAL, 1, shape), 1),
      switchTime: reconfiguration,
    }))
    .sort((a, b) => a.speed - b.speed);
}
