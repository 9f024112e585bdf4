import {
  instructionsOf,
  instructionTime,
  ProgramFile,
  workOf,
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
import { importFile } from '../import-file.js';
import { fitLine, fitSleep, refitted, sleepOf, total, withSleepsTimes } from './refit.js';

/** An importer of a measured run adds the clock that it ran at. */
type Run = Imported<Program> & { readonly format: string; readonly clock?: number };

/** Runs must differ in their clocks by more than this share, and in their instructions by less. */
const ALIKE = 0.05;
/** A fit whose time for some run is further off than this share describes none of them. */
const MAX_MISFIT = 0.1;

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
      asleep: sleepOf(data) / instructions,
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
  // Sleeps can be fitted only where the first run has some to stretch.
  const { asleep } = points[0];
  const sleep =
    asleep > 0
      ? fitSleep(
          points.map(({ period, asleep: time }) => ({ period, time })),
          line.cpi,
        )
      : { cpi: 0, seconds: 0 };
  const data = withSleepsTimes(
    refitted(first.data, clocks[0], { ...line, cpi: line.cpi + sleep.cpi }),
    sleep.seconds / asleep || 0,
  );
  const hidden = sleep.cpi / (line.cpi + sleep.cpi);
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
      ...(hidden > 0.01
        ? [
            `Idle time that shrinks with a faster clock is taken as work. It is ${formatQuantity(hidden, '%', 2)} of the cycles.`,
          ]
        : []),
    ],
  });
}
