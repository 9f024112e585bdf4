import { LINE_BYTES } from '@wattloom/contracts';
import { formatQuantity, RunError, sum, toSeconds, type Time } from '@wattloom/kernel';
import type { Chip } from './chip.js';

/** The largest error in a core's time, as a share of the run, that an outdated memory law may cause. */
const MOST_STALE = 0.01;
/** A chip with DDR memory sustains at best this many bytes a second, times the square root of its cores. */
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

/** On a platform with no model of the memory, a warning if the misses need more bandwidth than is usual. */
export function bandwidthWarning(chip: Chip, now: Time): string | undefined {
  const { cores } = chip;
  if (now === 0 || cores.some(({ laws }) => laws.links.length > 0)) return undefined;
  const moved = (LINE_BYTES * sum(chip.read().l2Misses)) / toSeconds(now);
  const usual = USUAL_BANDWIDTH * Math.sqrt(cores.length);
  if (moved <= usual) return undefined;
  const [needed, most] = [moved, usual].map((each) => formatQuantity(each, 'B/s', 3));
  return `the misses read ${needed} from memory, where a chip of this size usually sustains at most ${most}, and nothing here slows them. Add dram under models.`;
}
