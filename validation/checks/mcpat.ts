// A chip made from McPAT's output runs busy cores, and must draw what the output says.
import path from 'node:path';
import { presetOfMcpat } from '@wattloom/calibration';
import { openSource, sum } from '@wattloom/importers';
import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';
import { fieldsIn } from '../tables.js';

const rowsOf = (file: string, folder: string) => fieldsIn(path.join(folder, file)).slice(1);

function casesIn(folder: string) {
  const components = rowsOf('components.csv', folder);
  return rowsOf('cases.csv', folder).map(([name, , , , kelvin, volts, cores]) => {
    const processor = components.find((row) => row[0] === name && row[1] === 'Processor') ?? [];
    return {
      name,
      source: openSource(`output/${name}.txt`, folder),
      cores: Number(cores),
      temperature: `${kelvin} K`,
      // That of 45 nm stands in for every node's own, which the output does not state.
      voltage: `${Number(volts) || 1} V`,
      watts: sum(processor.slice(4).map(Number)),
    };
  });
}
type Case = ReturnType<typeof casesIn>[number];

/** How far a chip made from some files is from the power of one, at that one's voltage and temperature. */
async function missOf(from: readonly Case[], to: Case): Promise<Miss> {
  const { models } = await presetOfMcpat(
    from.map(({ source }) => source),
    {
      voltage: from.map(({ voltage }) => voltage),
      temperature: from.map(({ temperature }) => temperature),
    },
  );
  const metrics = await metricsOf(
    {
      models: {
        workload: { apps: [{ threads: to.cores, phases: [{ instructions: 1e7 }] }] },
        'core-model': { ...models['core-model'], voltage: to.voltage },
        'power-model': { ...models['power-model'], temperature: to.temperature },
      },
    },
    '.',
  );
  return { name: to.name, error: metrics['power.mean'] / to.watts - 1 };
}

export default async function* (folder: string): AsyncIterable<Row> {
  const cases = casesIn(path.join(folder, 'reference/mcpat'));
  const sweep = cases.filter(({ name }) => name.startsWith('quad-45nm'));
  const nominal = sweep.filter(({ name }) => name.endsWith('340K-nominal'));
  const missesOf = (targets: readonly Case[], from: (to: Case) => readonly Case[]) =>
    Promise.all(targets.map((to) => missOf(from(to), to)));
  yield* meanAndWorst('McPAT, from its own file', await missesOf(cases, (to) => [to]), 0.02, 0.02);
  yield* meanAndWorst(
    'McPAT, from all files at 45 nm',
    await missesOf(sweep, () => sweep),
    0.02,
    0.02,
  );
  const others = (to: Case) => sweep.filter((each) => each !== to);
  yield* meanAndWorst(
    'McPAT, from the other files at 45 nm',
    await missesOf(sweep, others),
    0.02,
    0.05,
  );
  yield* meanAndWorst(
    'McPAT, from 1 V and 340 K alone',
    await missesOf(others(nominal[0]), () => nominal),
    0.05,
    0.1,
  );
}
