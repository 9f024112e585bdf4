import {
  CPI_PARTS,
  cpiStack,
  instructionsOf,
  instructionTime,
  ProgramFile,
  totalCpi,
  workOf,
  type Phase,
  type Program,
} from '@wattloom/contracts';
import {
  formatQuantity,
  InputError,
  type Imported,
  type Importer,
  type Source,
} from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { withNotesInside } from '../files/notes.js';
import { sum } from '../files/numbers.js';
import { importFile } from '../import-file.js';

/** An importer of a measured run adds the clock that it ran at. */
type Run = Imported<Program> & { readonly format: string; readonly clock?: number };

/** Runs must differ in their clocks by more than this share, and in their instructions by less. */
const ALIKE = 0.05;
/** A fit whose time for some run is further off than this share describes none of them. */
const MAX_MISFIT = 0.1;

const total = (phases: readonly Phase[], each: (phase: Phase) => number) =>
  sum(phases.map((phase) => phase.instructions * each(phase)));

/** The least-squares line of time = cycles / frequency + memory, with no negative memory time. */
function fitLine(points: readonly { period: number; time: number }[]) {
  const mean = (each: (point: (typeof points)[number]) => number) =>
    sum(points.map(each)) / points.length;
  const [period, time] = [mean((point) => point.period), mean((point) => point.time)];
  const cpi =
    mean((point) => (point.period - period) * (point.time - time)) /
    mean((point) => (point.period - period) ** 2);
  if (time >= cpi * period) return { cpi, memoryTime: time - cpi * period };
  return {
    cpi: mean((point) => point.period * point.time) / mean((point) => point.period ** 2),
    memoryTime: 0,
  };
}

/**
 * The program with this mean CPI and memory time. Each phase keeps its share of the time at `clock`,
 * and the odds that its time is memory time grow by one factor in all of them.
 */
function refitted(
  program: Program,
  clock: number,
  { cpi, memoryTime }: ReturnType<typeof fitLine>,
): Program {
  const phases = workOf(program);
  const timeOf = (phase: Phase) => instructionTime(phase, clock);
  const aim = cpi / clock + memoryTime;
  const stretch = (aim * instructionsOf(program)) / total(phases, timeOf);
  const shareOf = (phase: Phase, factor: number) => {
    const odds = factor * (1e-6 + phase.memoryTime / timeOf(phase));
    return odds / (1 + odds - Math.min(1, phase.memoryTime / timeOf(phase)) + 1e-9);
  };
  const wanted = (memoryTime / aim) * total(phases, timeOf);
  let [low, high] = [-40, 40];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (total(phases, (phase) => timeOf(phase) * shareOf(phase, Math.exp(middle))) < wanted)
      low = middle;
    else high = middle;
  }
  const refit = (phase: Phase): Phase => {
    const [time, share] = [timeOf(phase) * stretch, shareOf(phase, Math.exp(low))];
    const [cycles, before] = [time * (1 - share) * clock, totalCpi(phase.cpi)];
    const parts =
      before > 0
        ? Object.fromEntries(CPI_PARTS.map((part) => [part, (phase.cpi[part] * cycles) / before]))
        : { other: cycles };
    return { ...phase, cpi: cpiStack(parts), memoryTime: time * share };
  };
  return {
    ...program,
    threads: program.threads.map(({ steps }) => ({
      steps: steps.map((step) => (step.kind === 'phase' ? refit(step) : step)),
    })),
  };
}

/** Imports the first run of a program. Further runs, at other frequencies, fit its memory time. */
export async function importRuns(
  importers: readonly Importer[],
  sources: readonly Source[],
  options: Readonly<Record<string, unknown>> = {},
): Promise<Imported<Program> & { readonly format: string }> {
  const runs: Run[] = [];
  for (const source of sources)
    runs.push(await importFile(importers, { source, kind: ProgramFile, options }));
  const [first] = runs;
  if (runs.length === 1) return first;
  const points = runs.map(({ data, clock }, index) => {
    const [source, instructions, expected] = [
      sources[index],
      instructionsOf(data),
      instructionsOf(first.data),
    ];
    if (!clock)
      throw faultIn(
        source,
        undefined,
        'it does not say what clock it ran at, so it cannot be fitted with other runs.',
      );
    if (Math.abs(instructions / expected - 1) > ALIKE) {
      const [own, other] = [instructions, expected].map((count) =>
        formatQuantity(Math.round(count), ''),
      );
      throw faultIn(
        source,
        undefined,
        `it has ${own} instructions and ${sources[0].path} has ${other}, so they are not runs of the same work.`,
      );
    }
    return {
      clock,
      period: 1 / clock,
      time: total(workOf(data), (phase) => instructionTime(phase, clock)) / instructions,
    };
  });
  const clocks = points.map(({ clock }) => clock);
  const listed = clocks.map((clock) => formatQuantity(clock, 'Hz')).join(', ');
  if (Math.max(...clocks) < Math.min(...clocks) * (1 + ALIKE))
    throw new InputError(
      `these runs were at ${listed}. Fitting the memory time needs two different clocks.`,
    );
  const line = fitLine(points);
  if (!(line.cpi > 0))
    throw new InputError(`of these runs at ${listed}, those with the faster clock were no faster.`);
  const misfit = Math.max(
    ...points.map(({ period, time }) => Math.abs((line.cpi * period + line.memoryTime) / time - 1)),
  );
  if (misfit > MAX_MISFIT)
    throw new InputError(
      `no CPI and memory time fit these runs at ${listed}: the best are ${formatQuantity(misfit, '%', 3)} off. Are they of one program and input?`,
    );
  const fitted = `Runs at ${listed} fit a CPI of ${formatQuantity(line.cpi, '')} and a memory time of ${formatQuantity(line.memoryTime, 's')}, to within ${(100 * misfit).toFixed(2)}%.`;
  const data = refitted(first.data, clocks[0], line);
  const others = runs
    .slice(1)
    .flatMap(({ warnings = [] }, index) =>
      warnings
        .filter((sentence) => !first.warnings?.includes(sentence))
        .map((sentence) => `In ${sources[index + 1].name}: ${sentence}`),
    );
  return withNotesInside({
    ...first,
    data: {
      ...data,
      source: `${data.source} Its memory time is fitted to runs at ${listed}.`,
      assumed: [],
    },
    warnings: others,
    found: [...(first.found ?? []), fitted],
    assumed: [
      ...(first.assumed ?? []).filter((sentence) => !sentence.startsWith('Memory time')),
      'Memory time falls where the first run has its misses.',
    ],
  });
}
