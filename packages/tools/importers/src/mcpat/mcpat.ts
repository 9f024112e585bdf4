import { MAX_CORES } from '@wattloom/contracts';
import { defineImporter, formatQuantity, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { isClock } from '../workloads/doubts.js';
import { ChipPowerFile, PARTS, totalOf, type ChipPower } from './chip.js';
import { mcpatOptions } from './options.js';
import { readSections, type Section } from './sections.js';
import { powerOf, unitsOf } from './units.js';

/** McPAT prints six digits, and its totals are plain sums. */
const AGREEMENT = 0.005;

const watts = (amount: number) => formatQuantity(amount, 'W', 3);

function partNamed(title: string): (typeof PARTS)[number] {
  if (/^total cores/.test(title)) return 'cores';
  if (/^total (l\d|.*directory)/.test(title)) return 'cache';
  return /^total nocs/.test(title) ? 'network' : 'rest';
}

function checkFigures(source: Source, { title, line, figures }: Section): void {
  for (const [figure, name] of [
    ['runtime', 'Runtime Dynamic'],
    ['subthreshold', 'Subthreshold Leakage'],
  ] as const) {
    if (figures[figure] === undefined)
      throw faultIn(source, line, `"${title}" has no ${name}. Is the file cut short?`);
    if (Number.isNaN(figures[figure]))
      throw faultIn(
        source,
        line,
        `the ${name} of "${title}" is not a number. McPAT gives that where a count of cycles in its input is zero.`,
      );
  }
}

function chipOf(source: Source): { chip: ChipPower; processor: Section; isMixed: boolean } {
  const refuse = (fault: string) => faultIn(source, undefined, fault);
  const { sections, clock } = readSections(source);
  const processor = sections.at(0);
  if (!processor)
    throw refuse('it has no section "Processor:". McPAT may have stopped before its results.');
  if (!clock) throw refuse('it has no line "Core clock Rate(MHz)", so its clock is unknown.');
  const totals = sections.filter(
    ({ title, within }) => within === 'processor' && /^total /.test(title),
  );
  for (const section of [processor, ...totals]) checkFigures(source, section);
  const cores = totals.find(({ title }) => partNamed(title) === 'cores');
  if (!cores) throw refuse('it has no section "Total Cores". Is the file cut short?');
  // Some forks print no count, but one core's area beside that of all.
  const one = sections.find(({ title }) => title === 'core')?.figures.area;
  const coreCount = Number(
    /\d+/.exec(cores.title)?.[0] ?? Math.round((cores.figures.area ?? NaN) / (one ?? NaN)),
  );
  if (!(coreCount >= 1 && coreCount <= MAX_CORES))
    throw faultIn(source, cores.line, `it must give 1 to ${MAX_CORES} cores.`);
  const part = (name: (typeof PARTS)[number]) =>
    totalOf(totals.filter(({ title }) => partNamed(title) === name).map(powerOf));
  const { gated, gate = 0 } = cores.figures;
  const chip = {
    frequency: clock,
    coreCount,
    cores: part('cores'),
    cache: part('cache'),
    network: part('network'),
    rest: part('rest'),
    units: unitsOf(sections, part('cores')),
    subthreshold: (processor.figures.subthreshold ?? 0) / powerOf(processor).leakage || 0,
    ...(gated && { gatedLeakage: Math.min(1, (gated + gate) / part('cores').leakage) }),
  };
  return { chip, processor, isMixed: sections.filter(({ title }) => title === 'core').length > 1 };
}

export const mcpat = defineImporter({
  name: 'mcpat',
  description: "McPAT's printed output, which `wattloom import` turns into a preset",
  kind: ChipPowerFile,
  options: mcpatOptions,
  recognises: (source) =>
    /^\s*McPAT \(version/im.test(source.head()) ||
    (/^\s*Processor ?:/im.test(source.head()) && /Subthreshold Leakage ?=/i.test(source.head())),
  read(source) {
    const { chip, processor, isMixed } = chipOf(source);
    const [stated, summed] = [powerOf(processor), totalOf(PARTS.map((part) => chip[part]))];
    const warnings = (['runtime', 'leakage'] as const)
      .filter((key) => Math.abs(stated[key] - summed[key]) > AGREEMENT * stated[key])
      .map(
        (key) =>
          `Its parts have ${watts(summed[key])} of ${key === 'runtime' ? 'runtime dynamic power' : key}, but its processor ${watts(stated[key])}. The parts are used. Is the file whole?`,
      );
    const clock = formatQuantity(chip.frequency, 'Hz');
    if (!isClock(chip.frequency))
      warnings.push(`Its clock is ${clock}, which is no usual clock of a core.`);
    const drawn = PARTS.filter((part) => chip[part].leakage > 0).map(
      (part) => `${part} ${watts(chip[part].runtime)} + ${watts(chip[part].leakage)}`,
    );
    return {
      data: chip,
      found: [
        `${chip.coreCount} cores at ${clock}, with ${Object.keys(chip.units).length} units, draw ${watts(summed.runtime + summed.leakage)} at run time.`,
        `Dynamic power + leakage: ${drawn.join(', ')}.`,
      ],
      assumed: isMixed ? ['Its cores differ, and each is taken to be their mean.'] : [],
      warnings,
    };
  },
});
