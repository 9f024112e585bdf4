import path from 'node:path';
import { formatTime, type InputError } from '@wattloom/kernel';
import { playBack } from '@wattloom/runner';
import type { Interval } from './readings.js';
import { Recording } from './recording.js';

/** Reads trace files. One that is damaged gives what precedes the damage, under a warning. */
export function readRecordings(
  files: readonly string[],
  interval: Interval = {},
): { runs: Recording[]; damage?: InputError } {
  const stems = files.map((file) => path.basename(file).replace(/\.wlt(\.gz)?$/i, ''));
  const names = new Set(stems).size === files.length ? stems : files;
  let firstDamage: InputError | undefined;
  const runs = files.map((file, index) => {
    const recording = new Recording(names[index], interval);
    const { damage, metrics, units } = playBack(file, recording.listener);
    if (!damage) return recording;
    if (recording.end === 0) throw damage;
    firstDamage ??= damage;
    const until = formatTime(recording.end);
    recording.warnings.unshift(
      `${damage.message} The charts end at ${until}, and the numbers are the last before that.`,
    );
    return Object.assign(recording, { metrics, units });
  });
  return { runs, damage: firstDamage };
}
