// Records bundled workloads again: npx tsx packages/tools/recorder/recordings/remake.ts [NAME…]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { recordProgram, type Recording } from '@wattloom/recorder';
import { workloadCodec } from '@wattloom/trace';
import { writeParallelInputs, writeSerialInputs } from './inputs.js';
import { ENVIRONMENT, KERNELS, PARALLEL, runOf, SERIAL } from './programs.js';

const here = import.meta.dirname;
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
const wanted = (name: string) => process.argv.length === 2 || process.argv.includes(name);

function save({ data, found = [] }: Recording, source: string): void {
  const chunks = Array.from(workloadCodec.encode({ ...data, source }), (chunk) => chunk.slice());
  const file = path.join(here, '../../runner/workloads', `${data.name}.wlw.gz`);
  fs.writeFileSync(file, gzipSync(Buffer.concat(chunks)));
  console.log([data.name, ...found, ...(data.warnings ?? [])].join('\n  '));
}

async function byRule(name: string, command: readonly string[], what: string): Promise<void> {
  if (!wanted(name)) return;
  const options = { name, method: 'rule', interval: 200_000 } as const;
  const recording = await recordProgram(command, options, { cwd, env: ENVIRONMENT, quiet: true });
  save(recording, `${what}. Recorded with callgrind on ${os.machine()}.`);
}

async function measured(program: string, threads: number): Promise<void> {
  const [name, { command, env }] = [`${program}-${threads}`, runOf(program, threads)];
  if (!wanted(name)) return;
  const recording = await recordProgram(command, { name, takes: 7 }, { cwd, env, quiet: true });
  const how = recording.data.source.replace(/^Recorded from \S+/, `Timed on ${os.machine()}`);
  save(recording, `${program} ${PARALLEL[program][0]}, ${threads} at a time. ${how}`);
}

try {
  writeSerialInputs(cwd);
  writeParallelInputs(cwd);
  for (const [name, [what, ...command]] of Object.entries(SERIAL))
    await byRule(name, command, `${name} ${what}`);
  for (const [name, what] of Object.entries(KERNELS)) {
    execFileSync('cc', ['-O2', '-pthread', path.join(here, `${name}.c`), '-o', name, '-lm'], {
      cwd,
    });
    await byRule(name, [`./${name}`, '4'], `A kernel with barriers: ${what}`);
    await byRule(`${name}-16`, [`./${name}`, '16'], `A kernel with barriers: ${what}`);
  }
  for (const program of Object.keys(PARALLEL))
    for (const threads of [4, 16]) await measured(program, threads);
} finally {
  fs.rmSync(cwd, { recursive: true });
}
