import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Dvfs, ProgramFile } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { importers, importFile, openSource } from '@wattloom/importers';
import { Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
afterAll(() => fs.rmSync(root, { recursive: true }));

/** A new folder that holds these files. */
export function folderOf(files) {
  const folder = fs.mkdtempSync(path.join(root, 'résultats '));
  for (const [name, content] of Object.entries(files))
    if (content !== undefined) fs.writeFileSync(path.join(folder, name), content);
  return folder;
}

export const read = (file, kind = ProgramFile, options = {}) =>
  importFile(importers, { source: openSource(file), kind, options });

/** Runs a program with each core at one of the default levels, of 1 to 4 GHz. */
export function play(data, gigahertz) {
  const apps = [{ file: { name: 'file', data } }];
  const simulation = new Simulation({
    models: [use(workload, { apps }), use(coreModel), use(dvfs), use(powerModel)],
  });
  data.threads.forEach((_, core) =>
    simulation.get(Dvfs).set(core, ((gigahertz[core] ?? gigahertz) - 1) * 2),
  );
  return simulation.run().metrics;
}
