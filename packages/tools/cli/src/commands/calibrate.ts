import { calibrate, presetOf, type CalibrationOptions } from '@wattloom/calibration';
import { openSource } from '@wattloom/importers';
import { formatQuantity } from '@wattloom/kernel';
import { writeOutput } from '@wattloom/runner';
import { print, printJson, table } from '../terminal.js';

interface Flags extends Omit<CalibrationOptions, 'counters'> {
  readonly output?: string;
  readonly counter?: string[];
  readonly json?: boolean;
}

export default async function calibrateCommand(
  file: string,
  { output, counter, json, ...options }: Flags,
): Promise<void> {
  const calibration = calibrate(openSource(file), { ...options, counters: counter });
  const preset = presetOf(calibration);
  if (output !== undefined) writeOutput(output, [preset]);
  if (json) return printJson(calibration);
  const { error, found, assumed } = calibration;
  const percent = (share: number) => formatQuantity(share, '%', 3);
  print(
    table([
      ...found.map((sentence) => ['found', sentence]),
      ...assumed.map((sentence) => ['assumed', sentence]),
      ['mean error, fitted', percent(error.fitted)],
      ['mean error, held back', percent(error.heldBack)],
      ['worst held back', `${percent(error.worst)} (${error.worstWorkload})`],
      ...(output === undefined ? [] : [['written to', `${output}, for "preset:" in a platform`]]),
    ]),
  );
  if (output === undefined) print(`\n${preset.trimEnd()}`);
}
