import { Option } from 'commander';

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

/** An action whose module is loaded only when its command is given. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).default(...args);
}
