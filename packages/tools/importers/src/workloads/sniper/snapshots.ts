import { MAX_CORES } from '@wattloom/contracts';
import { messageOf, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { inNaturalOrder } from '../../files/spellings.js';

/** The statistics since the start of the simulation, by lower-case name and core. Zeros are left out. */
export type Snapshot = ReadonlyMap<string, ReadonlyMap<number, number>>;

const QUERY = `
  select prefixname, lower(objectname || '.' || metricname), core, value
  from "values" join names using (nameid) join prefixes using (prefixid)
  where metricname like 'cpi%' or metricname like 'detailed-cpiBase-%'
    or metricname in ('instruction_count', 'instructions', 'elapsed_time', 'idle_elapsed_time', 'global_time', 'load-misses', 'store-misses')`;

/** The snapshots of `sim.stats.sqlite3` by their names, and how many cores they cover. */
export async function readSnapshots(
  source: Source,
): Promise<{ snapshots: Map<string, Snapshot>; cores: number }> {
  const { Database } = await (await import('sql.js')).default();
  const database = new Database(Buffer.concat([...source.chunks()]));
  const snapshots = new Map<string, Map<string, Map<number, number>>>();
  let rows, prefixes;
  try {
    prefixes = database.exec('select prefixname from prefixes').at(0)?.values ?? [];
    rows = database.exec(QUERY).at(0)?.values ?? [];
  } catch (error) {
    throw faultIn(source, undefined, `it does not hold Sniper's statistics: ${messageOf(error)}.`);
  } finally {
    database.close();
  }
  for (const [prefix] of prefixes) snapshots.set(String(prefix), new Map());
  let cores = 0;
  for (const [prefix, metric, core, value] of rows) {
    const name = String(metric);
    if (
      !/^(performance_model|barrier|core|l1-[di]|l2|\w+_timer|\w+_model)\./.test(name) ||
      name.startsWith('fastforward')
    )
      continue;
    if (
      typeof value !== 'number' ||
      !Number.isFinite(value) ||
      typeof core !== 'number' ||
      !(Number.isInteger(core) && core >= 0 && core < MAX_CORES)
    )
      throw faultIn(
        source,
        undefined,
        `snapshot ${prefix} has ${value} as ${name} of core ${core}.`,
      );
    const snapshot = snapshots.get(String(prefix));
    snapshot?.set(name, (snapshot.get(name) ?? new Map<number, number>()).set(core, value));
    cores = Math.max(cores, core + 1);
  }
  return { snapshots, cores };
}

/** In femtoseconds. */
export function timeOf(snapshot: Snapshot): number {
  const times =
    snapshot.get('barrier.global_time') ?? snapshot.get('performance_model.elapsed_time');
  return Math.max(0, ...(times?.values() ?? []));
}

/** The region of interest, or else the whole run, with the periodic snapshots within it. */
export function regionOf(snapshots: ReadonlyMap<string, Snapshot>): Snapshot[] {
  const periodic = [...snapshots]
    .filter(([name]) => /^periodic-\d+$/.test(name))
    .sort(([a], [b]) => inNaturalOrder(a, b))
    .map(([, snapshot]) => snapshot);
  const first = snapshots.get('roi-begin') ?? snapshots.get('start') ?? new Map();
  const last = snapshots.get('roi-end') ?? snapshots.get('stop') ?? periodic.at(-1) ?? first;
  const region = [first];
  for (const snapshot of periodic)
    if (timeOf(snapshot) > timeOf(region[region.length - 1]) && timeOf(snapshot) < timeOf(last))
      region.push(snapshot);
  return [...region, last];
}
