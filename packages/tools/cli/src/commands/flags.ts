import type { Shard } from '@wattloom/sweep';
import { InvalidArgumentError, Option } from 'commander';

export const collect = (value: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  value,
];

export const set = (): Option =>
  new Option(
    '--set <path=value>',
    'change an option, such as models.power-model.budget=60%; may be repeated',
  ).argParser(collect);
export const json = (): Option => new Option('--json', 'print one JSON value, in SI base units');
export const trace = (): Option => new Option('--trace <file>', 'write a trace (.wlt)');
export const report = (): Option => new Option('--report <file>', 'write a report (.html)');

const upTo = (most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
};

export const workers = (): Option =>
  new Option('--workers <count>', 'how many runs at a time (default: one for each core)').argParser(
    upTo(1024),
  );

export const seeds = (): Option =>
  new Option('--seeds <count>', 'repeat with this many seeds, for confidence intervals').argParser(
    upTo(10_000),
  );

export const by = (): Option =>
  new Option('--by <metric>', 'what to rank by, such as energy or max:speedup.fair');

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be i/n, with i from 1 to n, such as 3/8.');
}

export const RIVALS = 'rivals, with commas between them: NAME, FILE, A+B or NAME:OPTION=VALUE';

/** An action whose module is loaded only when its command is given. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).default(...args);
}
