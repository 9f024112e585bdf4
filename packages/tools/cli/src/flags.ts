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

const MOST_WORKERS = 1024;

export const workers = (): Option =>
  new Option('--workers <count>', 'how many runs at a time (default: one for each core)').argParser(
    (text) => {
      if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_WORKERS)
        return Number(text);
      throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_WORKERS}.`);
    },
  );

/** An action whose module is loaded only when its command is given. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).default(...args);
}
