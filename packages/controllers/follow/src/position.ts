import type { ScheduleLine } from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';

/**
 * Maps a growing total, of time or instructions, to the line in which it falls. It stops at the
 * last line with any.
 */
function cursor(amounts: readonly number[]): (amount: number) => number {
  const last = amounts.findLastIndex((amount) => amount > 0);
  let [line, passed] = [0, 0];
  return (amount) => {
    while (line < last && passed + amounts[line] <= amount) passed += amounts[line++];
    return line;
  };
}

/** The line of a recording at each time, which must not go back. */
export const lineByTime = (lines: readonly ScheduleLine[]): ((now: Time) => number) =>
  cursor(lines.map(({ duration }) => duration));

/** The line in which a recorded core had run so many instructions, which must not go back. */
export const lineByProgress = (
  lines: readonly ScheduleLine[],
  core: number,
): ((instructions: number) => number) =>
  cursor(lines.map((line) => line.instructions?.[core] ?? 0));
