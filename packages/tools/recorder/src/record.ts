import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError, isInputError, type z } from '@wattloom/kernel';
import { runCallgrind } from './callgrind.js';
import { measure } from './measure.js';
import { buildTools } from './native/build.js';
import { findProgram } from './native/files.js';
import { choicesOf, type Choices, type recordOptions } from './options.js';
import type { Surroundings } from './program.js';
import { recordingOf, type Recording } from './recording.js';
import { workloadByRule } from './rule/workload.js';

async function recordIn(
  folder: string,
  command: readonly string[],
  choices: Choices,
  surroundings: Surroundings,
): Promise<Recording> {
  const { options, method } = choices;
  const byRule = async () =>
    workloadByRule(command[0], await runCallgrind(command, options, folder, surroundings), options);
  if (method === 'rule') return byRule();
  const tools = await buildTools(folder, surroundings).catch((error: unknown) => {
    if (!isInputError(error) || options.method || options.counts || surroundings.signal?.aborted)
      throw error;
    return error.message;
  });
  if (typeof tools !== 'string') return measure({ tools, folder, surroundings }, command, choices);
  if (!findProgram('valgrind', surroundings))
    throw new InputError(`${tools} Without that, recording needs valgrind.`);
  const { data, found = [], counts } = await byRule();
  const warning = `Time follows from a rule and locks are not followed, since ${tools}`;
  return recordingOf({ ...data, warnings: [warning, ...(data.warnings ?? [])] }, found, counts);
}

/**
 * Runs an unmodified Linux program, and returns it as a workload. It rejects with a `RunError` if the
 * program fails.
 */
export async function recordProgram(
  command: readonly string[],
  options: z.input<typeof recordOptions> = {},
  surroundings: Surroundings = {},
): Promise<Recording> {
  const choices = choicesOf(options);
  if (!command[0]) throw new InputError('name the program to record.');
  // The path goes into LD_PRELOAD, which has no quotes.
  const parent = /[\s:$]/.test(os.tmpdir()) ? '/tmp' : os.tmpdir();
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'wattloom-record-')));
  try {
    return await recordIn(folder, command, choices, surroundings);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
