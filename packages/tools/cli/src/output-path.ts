import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@wattloom/kernel';
import { OutputFile, protectInput, protectInputs } from '@wattloom/runner';

const OUTPUT_FLAGS = ['output', 'report', 'trace'];

/** With its links followed, even where the file is yet to be made. */
function placeOf(file: string): string {
  const whole = path.resolve(file);
  if (fs.existsSync(whole)) return fs.realpathSync(whole);
  return path.join(placeOf(path.dirname(whole)), path.basename(whole));
}

/**
 * Refuses, before the work that it would waste, an output that cannot be written, or that is another
 * output or a file among the command's arguments. Files that are read later are protected as they are.
 */
export function guardOutputs(
  args: readonly string[],
  flags: Readonly<Record<string, unknown>>,
): void {
  const outputs = OUTPUT_FLAGS.map((flag) => flags[flag]).filter(
    (each) => typeof each === 'string',
  );
  if (outputs.length === 0) return;
  protectInputs();
  args.forEach(protectInput);
  const places = new Map<string, string>();
  for (const output of outputs) {
    const status = fs.existsSync(output) ? fs.statSync(output) : undefined;
    // Opening and closing a pipe here would give its reader an end of file.
    if (status && !status.isFile() && !status.isDirectory()) continue;
    const other = places.get(placeOf(output));
    if (other !== undefined)
      throw new InputError(`writing ${output} would replace ${other}. Give it another name.`);
    places.set(placeOf(output), output);
    new OutputFile(output).discard();
  }
}
