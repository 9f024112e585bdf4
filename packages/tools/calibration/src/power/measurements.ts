import { columnName, faultIn, readTable } from '@wattloom/importers';
import { suggest, z, type Source } from '@wattloom/kernel';

/** One row of a table, in SI base units. */
export interface Measurement {
  readonly workload: string;
  readonly watts: number;
  readonly voltage: number;
  readonly frequency: number;
  readonly temperature: number;
  /** Events a second on one core, for each counter. */
  readonly rates: readonly number[];
}

const MAX_COUNTERS = 32;
const MAX_ROWS = 50_000;
/** Where a table has none. It is power-model's default. */
const TEMPERATURE = 333.15;
const KNOWN_COUNTERS = ['cycles', 'instructions', 'l1Misses', 'l2Misses'];

/** The columns that are looked for where no option names one. */
const USUAL = {
  power: /^(power(m?w|watts)?|watts)$/,
  voltage: /^(voltage|volts|vdd)(m?v)?$/,
  frequency: /^(freq(uency)?|clock)([kmg]?hz)?$/,
  temperature: /^temp(erature)?[ck]?$/,
  workload: /^(workload|benchmark|program)(name)?$/,
};

type Role = keyof typeof USUAL;

const column = z.string().min(1).optional();

export const tableOptions = z.object({
  power: column,
  voltage: column,
  frequency: column,
  temperature: column,
  workload: column,
  counters: z.array(z.string().min(1)).optional(),
  cores: z.int().min(1).max(65_536).default(1),
  perCore: z.boolean().default(false),
});

/** A column's unit shows in the size of its numbers: each row is the median's bound, the unit, a factor and an offset. */
const UNITS = {
  voltage: [
    [20, 'V', 1, 0],
    [2e4, 'mV', 1e-3, 0],
    [Infinity, 'µV', 1e-6, 0],
  ],
  frequency: [
    [20, 'GHz', 1e9, 0],
    [2e4, 'MHz', 1e6, 0],
    [2e7, 'kHz', 1e3, 0],
    [Infinity, 'Hz', 1, 0],
  ],
  temperature: [
    [200, '°C', 1, 273.15],
    [1000, 'K', 1, 0],
    [Infinity, 'm°C', 1e-3, 273.15],
  ],
} as const;

const BOUNDS = {
  power: [1e-9, 1e6],
  voltage: [0.05, 20],
  frequency: [1e3, 1e11],
  temperature: [1, 500],
};

function countersOf(
  source: Source,
  columns: readonly string[],
  written: readonly string[] | undefined,
) {
  const known = (name: string) =>
    KNOWN_COUNTERS.find((each) => columnName(each) === columnName(name));
  const wanted = written ?? KNOWN_COUNTERS.filter((name) => columns.includes(columnName(name)));
  const counters = wanted.flatMap((text) => {
    const equals = text.indexOf('=');
    const pattern = text.slice(equals + 1);
    const matcher = new RegExp(`^${pattern.split(/\*+/).map(columnName).join('.*')}$`);
    const matches = [...columns.keys()].filter((index) => matcher.test(columns[index]));
    if (matches.length === 0)
      throw faultIn(
        source,
        undefined,
        `it has no column "${pattern}". ${suggest(columnName(pattern), columns)}`,
      );
    const named = (name: string, sources: number[]) => ({
      name: known(name) ?? columnName(name),
      sources,
    });
    return equals > 0
      ? [named(text.slice(0, equals), matches)]
      : matches.map((index) => named(columns[index], [index]));
  });
  // A column that is named, and also matched by a pattern, counts once.
  const distinct = counters.filter(
    ({ sources }, index) =>
      counters.findIndex((other) => String(other.sources) === String(sources)) === index,
  );
  const names = ['clock', ...distinct.map(({ name }) => name)];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    throw faultIn(
      source,
      undefined,
      `the counter name "${twice}" is taken. Give another, as in name=column.`,
    );
  if (distinct.length > MAX_COUNTERS)
    throw faultIn(
      source,
      undefined,
      `this makes ${distinct.length} counters, and the limit is ${MAX_COUNTERS}.`,
    );
  return distinct;
}

/** Reads a table of measured power, whose columns the options name. */
export function readMeasurements(source: Source, written: z.input<typeof tableOptions> = {}) {
  const options = tableOptions.parse(written);
  const fits = (role: Role) => (name: string) =>
    options[role] === undefined ? USUAL[role].test(name) : name === columnName(options[role]);
  const roles = ['power', 'voltage', 'frequency'] as const;
  const table = readTable(source, (names) => roles.some((role) => names.some(fits(role))));
  const { columns } = table;
  if (!columns)
    throw faultIn(
      source,
      undefined,
      'it has no header with power, voltage and frequency. Name those columns with --power, --voltage and --frequency.',
    );
  const indexOf = (role: Role, needed = options[role] !== undefined) => {
    const index = columns.findIndex(fits(role));
    const name = options[role] ?? role;
    if (index >= 0 || !needed) return index;
    throw faultIn(
      source,
      undefined,
      `it has no column "${name}" for --${role}. ${suggest(columnName(name), columns)}`,
    );
  };
  const rows = [];
  for (const row of table.rows())
    if (rows.push(row) > MAX_ROWS)
      throw faultIn(
        source,
        row.line,
        `the limit is ${MAX_ROWS} rows. Average the samples of each run.`,
      );
  const all = rows;
  if (all.length === 0) throw faultIn(source, undefined, 'it has no rows below its header.');

  const units: string[] = [];
  function read(role: keyof typeof BOUNDS, index: number): number[] {
    const values = all.map((row) => table.number(row, index));
    const median = values.toSorted((a, b) => a - b)[values.length >> 1];
    const milli = columns?.[index].endsWith('mw');
    const [, unit, factor, offset] =
      role === 'power'
        ? ([0, milli ? 'mW' : 'W', milli ? 1e-3 : 1, 0] as const)
        : (UNITS[role].find(([bound]) => median < bound) ?? UNITS[role][0]);
    units.push(`${role} in ${unit}`);
    return values.map((value, row) => {
      const inBase = value * factor + offset;
      if (inBase >= BOUNDS[role][0] && inBase <= BOUNDS[role][1]) return inBase;
      throw faultIn(
        source,
        all[row].line,
        `${value} ${unit} cannot be the ${role} of a running chip.`,
      );
    });
  }

  const [watts, voltages, frequencies] = roles.map((role) => read(role, indexOf(role, true)));
  const [warm, named] = [indexOf('temperature'), indexOf('workload')];
  const temperatures = warm >= 0 ? read('temperature', warm) : undefined;
  const counters = countersOf(source, columns, options.counters);
  const measurements = all.map((row, index): Measurement => {
    const rates = counters.map(({ name, sources }) => {
      const rate = sources.reduce((sum, each) => sum + table.number(row, each), 0);
      if (!(rate >= 0 && rate < 1e18))
        throw faultIn(source, row.line, `${rate} cannot be the rate of ${name}.`);
      return options.perCore ? rate : rate / options.cores;
    });
    return {
      workload: named >= 0 ? (row.fields[named] ?? '') : `line ${row.line}`,
      watts: watts[index],
      voltage: voltages[index],
      frequency: frequencies[index],
      temperature: temperatures?.[index] ?? TEMPERATURE,
      rates,
    };
  });
  const assumed = [`The table gives ${units.join(', ')}, and counters as events a second.`];
  if (warm < 0) assumed.push('It gives no temperature, so leakage is not fitted to one.');
  if (named < 0)
    assumed.push('It names no workloads, so single rows are held back, which flatters the error.');
  return { measurements, counters: counters.map(({ name }) => name), assumed };
}
