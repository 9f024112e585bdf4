import { columnName, faultIn, median, readTable, type Row } from '@wattloom/importers';
import { suggest, sum, z, type Source } from '@wattloom/kernel';
import { countersOf } from './counters.js';
import { inBaseUnits, unitOf, type Quantity } from './units.js';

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

const MAX_ROWS = 50_000;
/** power-model's default, for a table that has no temperatures. */
const TEMPERATURE = 333.15;

/** The columns that are looked for where no option names one. */
const USUAL = {
  power: /^(power([muµμk]?w|watts)?|watts)$/,
  voltage: /^(voltage|volts|vdd)([muµμ]?v)?$/,
  frequency: /^(freq(uency)?|clock)([kmg]?hz)?$/,
  temperature: /^temp(erature)?[ckf]?$/,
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
  const rows: Row[] = [];
  for (const row of table.rows())
    if (rows.push(row) > MAX_ROWS)
      throw faultIn(
        source,
        row.line,
        `the limit is ${MAX_ROWS} rows. Average the samples of each run.`,
      );
  if (rows.length === 0) throw faultIn(source, undefined, 'it has no rows below its header.');

  const units: string[] = [];
  function read(quantity: Quantity, index: number): number[] {
    const values = rows.map((row) => table.number(row, index));
    const unit = unitOf(quantity, table.above?.[index] ?? '', median(values));
    units.push(`${quantity} in ${unit.symbol}`);
    return values.map((value, row) => {
      const converted = inBaseUnits(quantity, unit, value);
      if (converted !== undefined) return converted;
      throw faultIn(
        source,
        rows[row].line,
        `${value} ${unit.symbol} cannot be the ${quantity} of a running chip.`,
      );
    });
  }

  const [watts, voltages, frequencies] = roles.map((role) => read(role, indexOf(role, true)));
  const [temperatureColumn, workloadColumn] = [indexOf('temperature'), indexOf('workload')];
  const temperatures = temperatureColumn >= 0 ? read('temperature', temperatureColumn) : undefined;
  const counters = countersOf(source, columns, options.counters);
  const measurements = rows.map((row, index): Measurement => {
    const rates = counters.map(({ name, sources }) => {
      const rate = sum(sources.map((each) => table.number(row, each)));
      if (!(rate >= 0 && rate < 1e18))
        throw faultIn(source, row.line, `${rate} cannot be the rate of ${name}.`);
      return options.perCore ? rate : rate / options.cores;
    });
    return {
      workload: workloadColumn >= 0 ? (row.fields[workloadColumn] ?? '') : `line ${row.line}`,
      watts: watts[index],
      voltage: voltages[index],
      frequency: frequencies[index],
      temperature: temperatures?.[index] ?? TEMPERATURE,
      rates,
    };
  });
  const assumed = [`The table gives ${units.join(', ')}, and counters as events a second.`];
  if (temperatureColumn < 0)
    assumed.push('It gives no temperature, so leakage is not fitted to one.');
  if (workloadColumn < 0)
    assumed.push(
      'It names no workloads, so single rows are held back. The error on a new program will be larger.',
    );
  return { measurements, counters: counters.map(({ name }) => name), assumed };
}
