import { formatQuantity, formatTime, fromSeconds, sum, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { hertz, someOf, type Notes } from '../../files/notes.js';
import { clockFinder } from './clocks.js';
import { cpusOf, type Cpu } from './cpus.js';
import { readDumps, startOf, type Dump } from './dumps.js';
import { memoryUseOf, type MemoryUse } from './memory.js';

/** What a CPU model did in a dump in which it worked. Times are in ticks. */
export interface Activity extends MemoryUse {
  readonly instructions: number;
  readonly period: number;
  readonly busy: number;
}

export interface Stretch {
  readonly ticks: number;
  /** The seconds of one tick. */
  readonly tick: number;
  /** By the model's path. */
  readonly activities: ReadonlyMap<string, Activity>;
}

export interface Model extends Pick<Cpu, 'path' | 'seat' | 'isKvm'> {
  /** As the file spells it. */
  readonly name: string;
}

/** `simInsts` leaves out no-ops and prefetches, which some of the CPUs' counters hold. */
const AGREEMENT = 0.25;

/** Whether `simInsts` agrees with the CPUs. Most versions never reset it, so it may hold more after a gap. */
function totalAgrees(dump: Dump, previous: Dump | undefined, counted: number): boolean {
  const stated = dump.get('siminsts');
  if (stated === undefined || Math.max(stated, counted) < 1000) return true;
  const follows = previous
    ? [startOf(previous), previous.get('finaltick')].includes(startOf(dump))
    : startOf(dump) === 0;
  const grown = stated - (previous?.get('siminsts') ?? 0);
  const isNear = (total: number) =>
    Math.abs(total - counted) <= AGREEMENT * Math.max(total, counted);
  return isNear(grown) || isNear(stated) || (!follows && counted < stated);
}

/** Each dump in which time passes, and every CPU model of the file. */
export function readStretches(source: Source, { assumed, warnings }: Notes) {
  const [spellings, models] = [new Map<string, string>(), new Map<string, Model>()];
  const stretches: Stretch[] = [];
  const clocksOf = clockFinder();
  const guessed = new Map<string, string>();
  let [skipped, disagreement] = [0, ''];
  let previous: Dump | undefined;
  for (const { dump, line } of readDumps(source, spellings)) {
    const ticks = dump.get('simticks') ?? 0;
    const tick = 1 / (dump.get('simfreq') || 1e12);
    if (fromSeconds(ticks * tick) === 0) continue;
    const cpus = cpusOf(dump);
    const [memory, clocks] = [memoryUseOf(dump, cpus), clocksOf(dump, cpus)];
    const activities = new Map<string, Activity>();
    cpus.forEach(({ path, seat, isKvm, instructions, cycles, fraction = 1 }, at) => {
      const name = spellings.get(path) ?? path;
      models.set(path, { path, seat, isKvm, name });
      if (instructions === 0) return;
      const { period, isGuess } = clocks[at];
      if (!period)
        throw faultIn(source, line, `this dump gives neither a clock nor cycles for ${name}.`);
      if (isGuess) guessed.set(name, `${name} at ${hertz(1 / (period * tick))}`);
      const busy = Math.min(ticks, cycles * period || ticks, fraction * ticks);
      activities.set(path, { ...memory[at], instructions, period, busy });
    });
    const counted = sum(cpus.map(({ instructions }) => instructions));
    if (!totalAgrees(dump, previous, counted))
      disagreement ||= `In the dump at line ${line}, the CPUs' ${formatQuantity(counted, '')} instructions disagree with simInsts. Are some CPUs' statistics missing?`;
    skipped += Math.max(0, startOf(dump) - (previous?.get('finaltick') ?? NaN) || 0) * tick;
    stretches.push({ ticks, tick, activities });
    previous = dump;
  }
  if (disagreement) warnings.push(disagreement);
  if (skipped > 0 && fromSeconds(skipped) > 0)
    assumed.push(
      `No dump covers ${formatTime(fromSeconds(skipped))} of the run, which is left out.`,
    );
  if (guessed.size > 0)
    assumed.push(
      `The cycles of some CPUs fit no clock domain near them. They run at the slowest clock that fits: ${someOf([...guessed.values()], 3)}.`,
    );
  return { stretches, models: [...models.values()] };
}
