import { instructionsOf, type Program } from '@wattloom/contracts';
import { formatQuantity, type Imported } from '@wattloom/kernel';
import { print, printJson, table } from './terminal.js';

/** Says what a new workload holds, and what had to be assumed. `more` is added to the JSON. */
export function showWorkload(
  {
    data: program,
    format,
    found = [],
    assumed = [],
  }: Imported<Program> & { readonly format: string },
  { output, json }: { readonly output?: string; readonly json?: boolean },
  more: object = {},
): void {
  const { name, origin } = program;
  const [threads, instructions] = [program.threads.length, Math.round(instructionsOf(program))];
  if (json) return printJson({ name, origin, format, threads, instructions, found, assumed, ...more });
  print(
    table([
      ['workload', `${name} (${origin}, read as ${format})`],
      ['threads', `${threads}`],
      ['instructions', formatQuantity(instructions, '')],
      ...found.map((sentence) => ['found', sentence]),
      ...assumed.map((sentence) => ['assumed', sentence]),
      ...(output === undefined ? [] : [['written to', output]]),
    ]),
  );
}
