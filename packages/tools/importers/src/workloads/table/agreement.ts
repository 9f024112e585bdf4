import { formatQuantity, isInputError, sum } from '@wattloom/kernel';
import type { Role } from './columns.js';
import type { Fields, RowWork } from './rows.js';

/** Figures in a table are rounded, and agree within this share. */
const AGREEMENT = 0.1;

/** No row stalls for less, since one miss takes longer. */
const SHORTEST_STALL = 10e-9;

const agree = (a: number, b: number) => Math.abs(a - b) <= AGREEMENT * Math.max(a, b);

/** A column that only serves as a check may hold anything, such as a date. */
function witness({ amount }: Fields, role: Role): number | undefined {
  try {
    return amount(role);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Compares what a table says twice: cycles with the CPI, and with the time and the clock. */
export function agreementChecker() {
  const threads = new Map<string, { seconds: number; stamps: number[] }>();
  let [oddCpi, lostCycles, stated, longestStall] = ['', '', 0, 0];
  return {
    add(
      fields: Fields,
      thread: string,
      { phase, cycles, frequency }: RowWork,
      sleep: number,
    ): void {
      const [cpi, ipc] = [witness(fields, 'cpi'), witness(fields, 'ipc')];
      const own = cycles / phase.instructions;
      const isOdd = (written: number | undefined, value: number) =>
        written !== undefined && !agree(written, value) && Math.abs(written - value) > 0.05;
      if (isOdd(cpi, own) || isOdd(ipc, 1 / own))
        oddCpi ||= `In line ${fields.line}, the cycles, CPI and IPC disagree. A CPI of ${formatQuantity(own, '', 3)} is used.`;
      longestStall = Math.max(longestStall, witness(fields, 'memoryseconds') ?? 0);
      const time = witness(fields, 'duration') ?? witness(fields, 'time');
      if (time === undefined || !(frequency > 0)) return;
      const entry = threads.get(thread) ?? { seconds: 0, stamps: [] };
      threads.set(thread, entry);
      entry.seconds += cycles / frequency + sleep;
      entry.stamps.push(time);
      stated += time;
    },
    /** For a row that has neither instructions nor idle time. */
    addEmpty(fields: Fields): void {
      if (witness(fields, 'cycles'))
        lostCycles ||= `Rows with cycles but no instructions take no time, as in line ${fields.line}. Give idle time in a column "duration" or "sleep".`;
    },
    warnings(): string[] {
      const all = [...threads.values()];
      const seconds = sum(all.map((each) => each.seconds));
      // A column of times may hold each row's length, its end, or its start.
      const spans = sum(
        all.map(
          ({ stamps }) =>
            ((stamps[stamps.length - 1] - stamps[0]) * stamps.length) / (stamps.length - 1) || 0,
        ),
      );
      const ends = sum(all.map(({ stamps }) => stamps[stamps.length - 1]));
      const oddTime =
        stated > 0 && ![stated, spans, ends].some((time) => agree(time, seconds))
          ? `Its cycles take ${formatQuantity(seconds, 's', 3)} at their clock, which disagrees with its column of times. The cycles are used. ${seconds < stated ? 'Idle time needs a column "duration" or "sleep".' : 'Check the units of both.'}`
          : '';
      const oddStall =
        longestStall > 0 && longestStall < SHORTEST_STALL
          ? `No row has more than ${formatQuantity(longestStall, 's', 3)} of memory time, which is less than one miss takes. In a table it is the time of the whole row, and part of its cycles. In a platform's phases it is for each instruction.`
          : '';
      return [oddCpi, lostCycles, oddTime, oddStall].filter(Boolean);
    },
  };
}
