import type { FrequencySchedule } from '@wattloom/contracts';
import { formatQuantity } from '@wattloom/kernel';

export function describeSchedule({ lines }: FrequencySchedule): string[] {
  const clocks = [...new Set(lines.flatMap(({ frequencies }) => frequencies))].sort(
    (a, b) => a - b,
  );
  const [low, high] = [clocks[0], clocks[clocks.length - 1]].map((each) =>
    formatQuantity(each, 'Hz'),
  );
  return [
    `${lines.length} lines for ${lines[0].frequencies.length} cores, with ${clocks.length} frequencies from ${low} to ${high}.`,
  ];
}
