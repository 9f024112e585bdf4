import type { Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { decimal } from '../files/numbers.js';
import { numberedLines } from '../files/source.js';

const FIGURES = {
  area: /^area( overhead)?$/,
  peak: /^peak dynamic$/,
  runtime: /^runtime dynamic$/,
  subthreshold: /^subthreshold leakage$/,
  gated: /^subthreshold leakage with power gating$/,
  gate: /^gate leakage$/,
  leakage: /^total leakage$/,
};
export type Figure = keyof typeof FIGURES;

/** A heading of McPAT's output, with the figures below it in watts and mm². One that is `nan` is NaN. */
export interface Section {
  /** In lower case, without its colon. */
  readonly title: string;
  readonly line: number;
  /** The section of the chip that it lies in, such as `core`. The totals lie in `processor`. */
  readonly within: string;
  readonly figures: Partial<Record<Figure, number>>;
}

/**
 * The sections of one result, and its clock in hertz. Indentation is often lost in copying,
 * so only the rules of asterisks and the headings' names tell what lies in what.
 */
export function readSections(source: Source): { sections: Section[]; clock: number | undefined } {
  const sections: Section[] = [];
  let clock: number | undefined;
  let [within, isAfterRule] = ['', false];
  for (const { text: written, line } of numberedLines(source)) {
    const text = written.toLowerCase().replace(/\s+/g, ' ');
    const [, name, value = ''] = /^([a-z ]+?) ?= ?(\S*)/.exec(text) ?? [];
    const rate = /^core clock rate ?\(mhz\) ?=? ?(\S+)/.exec(text)?.[1];
    if (rate) clock = (decimal(rate) ?? 0) * 1e6;
    else if (/^\*{5}/.test(text)) isAfterRule = true;
    else if (name) {
      const figure = (Object.keys(FIGURES) as Figure[]).find((each) => FIGURES[each].test(name));
      const section = sections.at(-1);
      if (!figure || !section) continue;
      const amount = /^-?(nan|inf)/.test(value) ? NaN : decimal(value);
      if (amount === undefined || amount < 0)
        throw faultIn(source, line, `"${value.slice(0, 40)}" is not a valid ${name}.`);
      section.figures[figure] ??= amount;
    } else if (/^processor ?:?$/.test(text) || (sections.length > 0 && !/^warning/.test(text))) {
      const title = text.replace(/ ?:$/, '');
      if (title === 'processor' && sections.length > 0)
        throw faultIn(source, line, 'a second result begins here. Give each in a file of its own.');
      if (isAfterRule || /^(processor|core)$/.test(title)) within = title;
      isAfterRule = false;
      sections.push({ title, line, within, figures: {} });
    }
  }
  return { sections, clock };
}
