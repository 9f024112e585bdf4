import { instructionTime, workOf, type Application } from '@wattloom/contracts';
import { fromSeconds, MILLISECOND, type Random, type Time } from '@wattloom/kernel';

/** By default, offsets span a usual control period, but only a small share of a short application. */
const USUAL = { period: MILLISECOND, share: 0.02, frequency: 4e9 };

function spanFor(app: Application): Time {
  const work = workOf(app).reduce(
    (sum, phase) => sum + phase.instructions * instructionTime(phase, USUAL.frequency),
    0,
  );
  const seconds = (USUAL.share * work * app.repeat) / app.threads.length;
  return Math.min(USUAL.period, fromSeconds(seconds || 0));
}

/** Gives each application a random offset, within `span` or within the default one. */
export const staggered = (apps: readonly Application[], span: Time | true, random: Random) =>
  apps.map((app) => ({
    ...app,
    offset: Math.floor(random.uniform() * (span === true ? spanFor(app) : span)),
  }));
