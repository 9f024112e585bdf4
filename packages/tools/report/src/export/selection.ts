import { InputError, suggest } from '@wattloom/kernel';
import type { Interval } from '../readings.js';

export interface Filter extends Interval {
  /** Names, in which `*` stands for any text. `power` also stands for `power.*`. Without any, all. */
  readonly signals?: readonly string[];
}

function matches(pattern: string, name: string): boolean {
  const [head, ...parts] = pattern.split('*');
  const tail = parts.pop();
  if (tail === undefined) return name === head || name.startsWith(`${head}.`);
  let at = head.length;
  for (const part of parts) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(head) && name.slice(at).endsWith(tail);
}

/** Which signals an export holds. */
export class Selection {
  private readonly seen: string[] = [];

  constructor(private readonly patterns: readonly string[] = []) {}

  has(name: string): boolean {
    this.seen.push(name);
    return this.patterns.length === 0 || this.patterns.some((pattern) => matches(pattern, name));
  }

  /** A name that matched nothing is a slip, which an empty table would hide. */
  finish(): void {
    const idle = this.patterns.find((pattern) => !this.seen.some((name) => matches(pattern, name)));
    if (idle !== undefined)
      throw new InputError(`"${idle}" is not a signal of the trace. ${suggest(idle, this.seen)}`);
  }
}
