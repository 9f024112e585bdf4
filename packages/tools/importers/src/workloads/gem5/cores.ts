import { optionError, type Source } from '@wattloom/kernel';
import { someOf, type Notes } from '../../files/notes.js';
import { numberedLines } from '../../files/source.js';
import { inNaturalOrder } from '../../files/spellings.js';
import type { Model, Stretch } from './activity.js';
import { partsOf } from './cpus.js';
import { plainName } from './dumps.js';

/** Names that scripts give the models which they switch between. */
const SWITCHED = /switch|start|kvm|atomic|timing|detail|o3|minor|forward|warm|future|simple|^ff/;
const UNTIMED = /kvm|atomic|noncaching|fastforward/i;

const stemOf = ({ path }: Model) => partsOf(path).stem;
const namesOf = (models: readonly Model[]) =>
  someOf(
    models.map(({ name }) => name),
    2,
  );

/** The objects that `config.ini` gives a CPU type without timing. */
function untimedIn(config: Source | undefined): Set<string> {
  const paths = new Set<string>();
  let section = '';
  for (const { text } of config ? numberedLines(config) : []) {
    if (text.startsWith('[')) section = plainName(text.slice(1, -1));
    else if (/^type=.*CPU$/.test(text) && UNTIMED.test(text)) paths.add(section);
  }
  return paths;
}

/**
 * The models whose work is left out: those that the user names, and those that only fast-forward,
 * where others have timing.
 */
export function skippedModels(
  models: readonly Model[],
  stretches: readonly Stretch[],
  { config, skip }: { readonly config: Source | undefined; readonly skip: readonly string[] },
  { assumed, warnings }: Notes,
): Model[] {
  const isNamed = ({ path }: Model, name: string) => {
    const { parent, stem } = partsOf(path);
    return [path, stem, `${parent}.${stem}`].includes(plainName(name));
  };
  const unknown = skip.find((name) => !models.some((model) => isNamed(model, name)));
  if (unknown !== undefined)
    throw optionError(
      ['skip'],
      `names no CPU with "${unknown}". They are ${someOf(models.map(({ name }) => name))}.`,
    );
  const named = models.filter((model) => skip.some((name) => isNamed(model, name)));
  const configured = untimedIn(config);
  const working = models.filter(
    (model) =>
      !named.includes(model) && stretches.some(({ activities }) => activities.has(model.path)),
  );
  const untimed = working.filter(
    (model) => model.isKvm || configured.has(model.path) || UNTIMED.test(stemOf(model)),
  );
  if (untimed.length === 0) return named;
  if (untimed.length === working.length) {
    warnings.push(
      `Only KVM or atomic CPUs ran (${namesOf(untimed)}), which model no timing, so its CPI means little.`,
    );
    return named;
  }
  assumed.push(
    `The fast-forward on KVM or atomic CPUs has no timing, and is left out: ${namesOf(untimed)}.`,
  );
  return [...named, ...untimed];
}

/** The models of each core. Two are one core if they are named as switched ones are, and never ran together. */
export function coresOf(
  models: readonly Model[],
  stretches: readonly Stretch[],
  skipped: readonly Model[],
  { assumed }: Notes,
): Model[][] {
  const busyIn = ({ activities }: Stretch, model: Model) =>
    skipped.includes(model) ? 0 : (activities.get(model.path)?.busy ?? 0);
  const takeTurns = (a: Model, b: Model) =>
    [a, b].some((model) => model.isKvm || SWITCHED.test(stemOf(model))) &&
    stretches.every((each) => busyIn(each, a) + busyIn(each, b) <= 1.01 * each.ticks);
  const seats = new Map<string, Model[][]>();
  for (const model of models) {
    const cores = seats.get(model.seat) ?? [];
    seats.set(model.seat, cores);
    const core = cores.find((members) => members.every((other) => takeTurns(model, other)));
    if (core) core.push(model);
    else cores.push([model]);
  }
  const cores = [...seats.values()]
    .flat()
    .filter((core) => core.some((model) => !skipped.includes(model)));
  const switched = cores
    .map((core) => core.filter((model) => stretches.some((each) => busyIn(each, model) > 0)))
    .find(({ length }) => length > 1);
  if (switched)
    assumed.push(
      `${switched.map(({ name }) => name).join(' and ')} are one core, and all their work counts. If one only fast-forwards, name it in "skip".`,
    );
  // Where several cores have the same index, they are sorted by kind first: big0, big1, little0.
  const isShared = [...seats.values()].some(({ length }) => length > 1);
  const keyOf = ([{ path, seat }]: readonly Model[]) => (isShared ? path : seat);
  return cores.sort((a, b) => inNaturalOrder(keyOf(a), keyOf(b)));
}
