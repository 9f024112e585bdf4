import { LINE_BYTES } from '@wattloom/contracts';
import { formatQuantity, RunError, toSeconds, type Time } from '@wattloom/kernel';
import type { Chip } from './chip.js';

/** A law that was out of date may change a core's time by this share. */
const MOST_STALE = 0.01;
/** Times the root of the cores, the bytes a second that a chip with DDR memory sustains at best. */
const USUAL_BANDWIDTH = 20e9;

/** Stops a run whose times are wrong, since a law read a variable that changed in mid-phase. */
export function checkLaws({ cores }: Chip, now: Time): void {
  for (const core of cores) {
    core.audit();
    const link = core.laws.links.find(({ stale }) => stale > MOST_STALE * toSeconds(now));
    if (link)
      throw new RunError(
        `${link.owner}: its memory law changed its answer in the middle of a phase, which core ${core.index} could not know, so its time is off by up to ${formatQuantity(link.stale, 's')}. Call refresh() on the MemoryPort after changing what a law reads.`,
      );
  }
}

/** The warning for a run whose misses no memory would serve, if no model stands for the memory. */
export function bandwidthWarning(chip: Chip, now: Time): string | undefined {
  const { cores } = chip;
  if (now === 0 || cores.some(({ laws }) => laws.links.length > 0)) return undefined;
  const moved = (LINE_BYTES * chip.read().l2Misses.reduce((a, b) => a + b)) / toSeconds(now);
  const usual = USUAL_BANDWIDTH * Math.sqrt(cores.length);
  if (moved <= usual) return undefined;
  const [needed, most] = [moved, usual].map((each) => formatQuantity(each, 'B/s', 3));
  return `the misses read ${needed} from memory, where a chip of this size usually sustains at most ${most}, and nothing here slows them. Add dram under models.`;
}
