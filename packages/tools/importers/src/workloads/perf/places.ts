import { formatQuantity, sum } from '@wattloom/kernel';
import { someOf, type Notes } from '../../files/notes.js';
import { withoutGaps } from './gaps.js';
import type { Place, Recording } from './samples.js';

/** The intervals and `--summary` are scaled apart where counters are shared, and agree within this share. */
const AGREEMENT = 0.05;

const instructionsOf = (places: readonly Place[]) =>
  sum(places.map(({ samples }) => sum(samples.map((each) => each?.instructions ?? 0))));

const pathOf = (cgroup: string) => `/${cgroup}/`.replace(/\/+/g, '/');

/** A cgroup's counts hold those of the cgroups within it. */
function outermost(places: readonly Place[], { assumed }: Notes): readonly Place[] {
  const cgroups = [...new Set(places.map(({ cgroup }) => cgroup))];
  const inner = cgroups.filter((own, at) =>
    cgroups.some((other, index) =>
      pathOf(own) === pathOf(other) ? index < at : pathOf(own).startsWith(pathOf(other)),
    ),
  );
  if (inner.length > 0)
    assumed.push(`These cgroups lie within others, and count only there: ${someOf(inner)}.`);
  return places.filter(({ cgroup }) => !inner.includes(cgroup));
}

/** The places that ran instructions, each once, and with the counts that they missed filled in. */
export function workingPlaces({ places, stated }: Recording, notes: Notes): Place[] {
  const counting = places.filter(({ samples }) =>
    samples.some((each) => each?.instructions !== undefined),
  );
  const fill = (place: Place) => ({ ...place, samples: [...withoutGaps(place.samples)] });
  const kept = outermost(counting, notes);
  const filled = kept.map(fill);
  const share = 1 - instructionsOf(kept) / instructionsOf(filled);
  if (share > 0.001)
    notes.assumed.push(
      `Busy intervals whose instructions were not counted run like their neighbours. They are ${formatQuantity(share, '%', 2)} of the work.`,
    );
  const [least, most] = [counting, counting.map(fill)].map(instructionsOf);
  if (stated !== undefined && (stated < least * (1 - AGREEMENT) || stated > most * (1 + AGREEMENT)))
    notes.warnings.push(
      `Its intervals hold ${formatQuantity(Math.round(most), '')} instructions, but its summary ${formatQuantity(Math.round(stated), '')}. Are some lines missing?`,
    );
  return filled;
}
