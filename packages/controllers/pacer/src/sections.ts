import { mean, square } from '@wattloom/kernel';

/** The longest cycle of sections that is recognised, such as rows, columns and a transpose. */
const LONGEST_CYCLE = 8;
/** How much of a cycle's past error is remembered after each section. */
const MEMORY = 0.7;

/** Each thread's instructions from one barrier to the next, and the seconds of each at the top level. */
export interface Section {
  readonly instructions: readonly number[];
  readonly seconds: readonly number[];
}

const largest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), 0) || 1;

/** How far two sections differ in how they share their work out, from 0 to 1. */
function distance(a: readonly number[], b: readonly number[]): number {
  const [mostA, mostB] = [largest(a), largest(b)];
  return Math.sqrt(mean(a.map((each, at) => square(each / mostA - b[at] / mostB))));
}

/**
 * Predicts the next section to repeat the one k sections back, for the k that has predicted best
 * lately.
 */
export class Sections {
  expected: Section | undefined;
  /** The usual error of that, as a share of the longest thread's work. */
  error = 0;
  private readonly past: Section[] = [];
  private readonly errors: number[] = [];

  add(section: Section): void {
    const { past, errors } = this;
    past.forEach((earlier, back) => {
      const [a, b] = [largest(earlier.instructions), largest(section.instructions)];
      const size = Math.abs(a - b) / Math.max(a, b);
      const error = distance(earlier.instructions, section.instructions) + size / 4;
      errors[back] = MEMORY * (errors.at(back) ?? error) + (1 - MEMORY) * error;
    });
    if (past.unshift(section) > LONGEST_CYCLE) past.pop();
    const best = Math.max(0, errors.indexOf(Math.min(...errors)));
    [this.expected, this.error] = [past[best], errors.at(best) ?? 0.1];
  }
}
