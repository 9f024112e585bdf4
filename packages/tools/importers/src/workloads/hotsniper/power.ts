import type { MeasuredPower } from '@wattloom/contracts';
import { formatQuantity, square, sum, toSeconds } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { median } from '../../files/numbers.js';
import { rowOf, type Log } from './logs.js';
import type { Epoch, Run } from './run.js';
import { sharesOf, totalOf, unitReader } from './units.js';

export interface RunPower {
  readonly measured: MeasuredPower;
  /** A core's joules above idle in an epoch, over V². */
  switched(epoch: number, core: number): number;
  /** Each unit's share of those, where the log has units. */
  units(epoch: number, core: number): Record<string, number> | undefined;
}

/** In these simulators' own runs, an idle core draws about this share of a busy one's power. */
const IDLE_SHARE = 0.15;

/** If the logged power is right for less than this share of the work, its mean is a poor estimate for the rest. */
const LEAST_SOUND = 0.05;

/** This many idle intervals are enough to divide idle power among the units. */
const IDLE_SAMPLES = 1000;

/** The columns of each core, and of the uncore. CoMeT's DRAM banks are not part of the chip. */
function columnsOf({ names, source }: Log, cores: number) {
  const owners = names.map((name) => /^(?:c_|core_?)(\d+)(?:[-_]|$)/.exec(name)?.[1]);
  const byCore = Array.from({ length: cores }, (_, core) => {
    const own = [...names.keys()].filter((column) => Number(owners[column]) === core);
    if (own.length === 0) throw faultIn(source, 1, `no column holds the power of core ${core}.`);
    const totals = own.filter((column) => /[-_](tp|total)$/.test(names[column]));
    return totals.length > 0 ? totals : own;
  });
  const others = [...names.keys()].filter((column) => owners[column] === undefined);
  const uncore = others.filter((column) => !/^(b|lc)_\d/.test(names[column]));
  return { byCore, uncore, hasBanks: uncore.length < others.length };
}

/** Splits the logged power into what an idle core draws at each voltage, and what the work adds. `instructions` are by core and epoch. */
export function powerOf(
  { power, epochs, cores, onCoreZero, assumed, warnings }: Run,
  instructions: readonly (readonly number[])[],
): RunPower | undefined {
  if (!power) return undefined;
  if (!epochs[0].voltages) {
    assumed.push(
      'No file tells the voltage, so the logged power cannot be scaled and is not used.',
    );
    return undefined;
  }
  const { byCore, uncore, hasBanks } = columnsOf(power, cores);
  if (hasBanks)
    assumed.push('The power of the DRAM banks is not part of the chip, and is left out.');
  const watts = ({ row }: Epoch, columns: readonly number[]) =>
    Math.max(0, sum(columns.map((column) => rowOf(power, row)[column])));
  const voltageOf = (epoch: Epoch, core: number) => epoch.voltages?.[core] ?? 1;
  // Logs that count on core 0's clock also compute the other cores' power at it.
  const isSound = ({ frequencies }: Epoch, core: number) =>
    !onCoreZero || frequencies[core] === frequencies[0];
  const unitsIn = unitReader(power);
  const samples = epochs.flatMap((epoch, index) =>
    byCore.map((columns, core) => ({
      voltage: voltageOf(epoch, core),
      watts: watts(epoch, columns),
      idle: instructions[core][index] === 0,
      units: () => unitsIn(rowOf(power, epoch.row), core),
    })),
  );
  let resting = samples.filter(({ idle }) => idle);
  if (resting.length === 0) {
    resting = samples.map((sample) => ({ ...sample, watts: sample.watts * IDLE_SHARE }));
    assumed.push(
      `No core was ever idle, so idle power is ${formatQuantity(IDLE_SHARE, '%')} of the usual busy power.`,
    );
  }
  const seen = [...new Set(resting.map(({ voltage }) => voltage))].map((voltage) => ({
    voltage,
    watts: median(
      resting.filter((sample) => sample.voltage === voltage).map((sample) => sample.watts),
    ),
  }));
  // At a voltage where no core idled, the nearest one's power is scaled with V².
  const idle = [...new Set(samples.map(({ voltage }) => voltage))]
    .sort((a, b) => a - b)
    .map((voltage) => {
      const [nearest] = seen.toSorted(
        (a, b) => Math.abs(a.voltage - voltage) - Math.abs(b.voltage - voltage),
      );
      return { voltage, watts: nearest.watts * square(voltage / nearest.voltage) };
    });
  // The first interval holds the start-up of every core, and so may a few others.
  const typical = resting.filter(({ voltage, watts }) =>
    seen.some((point) => point.voltage === voltage && watts <= point.watts),
  );
  const idleUnits = sharesOf(totalOf(typical.slice(0, IDLE_SAMPLES).map(({ units }) => units())));
  const idleAt = new Map(idle.map((point) => [point.voltage, point.watts]));
  const uncoreWatts =
    sum(epochs.map((epoch) => watts(epoch, uncore) * epoch.duration)) /
    sum(epochs.map(({ duration }) => duration));
  function logged(index: number, core: number): number {
    const epoch = epochs[index];
    const voltage = voltageOf(epoch, core);
    const above = Math.max(0, watts(epoch, byCore[core]) - (idleAt.get(voltage) ?? 0));
    const pace = epoch.frequencies[core] / (epoch.loggedAt ?? epoch.frequencies)[core];
    return (above * pace * toSeconds(epoch.duration)) / square(voltage);
  }
  const soundTotal = (of: (index: number, core: number) => number) =>
    sum(
      instructions.map((counts, core) =>
        sum(counts.map((count, at) => (count > 0 && isSound(epochs[at], core) ? of(at, core) : 0))),
      ),
    );
  const sound = soundTotal((index, core) => instructions[core][index]);
  const usual = sound > 0 ? soundTotal(logged) / sound : undefined;
  const share = sound / sum(instructions.map(sum));
  if (share < 0.99)
    (share < LEAST_SOUND ? warnings : assumed).push(
      `The logged power is wrong where a core's clock is not core 0's. That is ${formatQuantity(1 - share, '%', 2)} of the work${usual === undefined ? '' : ', which gets the mean energy of the rest'}.`,
    );
  return {
    measured: {
      idle,
      uncore: uncoreWatts,
      ...(idleUnits && { idleUnits, interval: toSeconds(epochs[0].duration) }),
    },
    units(index, core) {
      const atRest = idleAt.get(voltageOf(epochs[index], core)) ?? 0;
      const drawn = unitsIn(rowOf(power, epochs[index].row), core);
      return sharesOf(drawn, (unit) => atRest * (idleUnits?.[unit] ?? 0));
    },
    switched: (index, core) =>
      usual === undefined || isSound(epochs[index], core)
        ? logged(index, core)
        : usual * instructions[core][index],
  };
}
