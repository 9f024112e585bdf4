import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@wattloom/kernel';
import { OutputFile } from '@wattloom/runner';

function statusOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** Refuses, before the work that it would waste, an output that cannot be written or that is one of `others`. */
export function checkOutput(output: string, others: readonly (string | undefined)[] = []): void {
  const own = statusOf(output);
  // A pipe's reader would take the trial for the end.
  if (own && !own.isFile() && !own.isDirectory()) return;
  const isSame = (other: string) => {
    const its = statusOf(other);
    return own && its
      ? own.ino === its.ino && own.dev === its.dev
      : path.resolve(other) === path.resolve(output);
  };
  const clash = others.find((other) => other !== undefined && isSame(other));
  if (clash !== undefined)
    throw new InputError(`writing ${output} would replace ${clash}. Give it another name.`);
  new OutputFile(output).discard();
}
