import type { TaskGraph } from '@wattloom/contracts';
import { InputError, sum } from '@wattloom/kernel';
import { linksOf } from './links.js';
import { gcd, phaseCounts } from './rates.js';

const MAX_FIRINGS = 5_000_000;

/**
 * How often each task fires in one iteration: the least whole numbers that leave every channel as
 * it was. Parts that no channel joins are solved apart. An inconsistent graph is refused.
 */
export function repetitionVector(graph: TaskGraph): number[] {
  const { tasks } = graph;
  const phases = phaseCounts(graph);
  // It is solved for whole rounds of each task's phases.
  const channels = graph.channels.map(({ from, to, produce, consume }) => ({
    ...{ from, to },
    produce: Math.round(produce * phases[from]),
    consume: Math.round(consume * phases[to]),
  }));
  const links = linksOf(graph);
  const counts = tasks.map(() => 0);
  const tooMany = () =>
    new InputError(
      `one iteration of ${graph.name} takes more than ${MAX_FIRINGS} firings, which is the limit.`,
    );
  tasks.forEach((_, first) => {
    if (counts[first] > 0) return;
    counts[first] = 1;
    const part = [first];
    for (const task of part) {
      for (const { from, to, produce, consume } of [
        ...links[task].inputs,
        ...links[task].outputs,
      ].map((index) => channels[index])) {
        const [other, own, theirs] =
          from === task ? [to, produce, consume] : [from, consume, produce];
        if (counts[other] === 0) {
          const scale = theirs / gcd(counts[task] * own, theirs);
          if (scale > 1) for (const member of part) counts[member] *= scale;
          counts[other] = (counts[task] * own) / theirs;
          part.push(other);
          if (Math.max(counts[other], counts[first]) > MAX_FIRINGS) throw tooMany();
        } else if (counts[from] * produce !== counts[to] * consume) {
          const [source, target] = [from, to].map((each) => tasks[each].name);
          throw new InputError(
            `${graph.name} is inconsistent: the channel from ${source} to ${target} has the rates ${produce} and ${consume}, but the others have ${source} fire ${counts[from]} times for ${counts[to]} of ${target}.`,
          );
        }
      }
    }
  });
  const firings = counts.map((rounds, task) => rounds * phases[task]);
  if (sum(firings) > MAX_FIRINGS) throw tooMany();
  return firings;
}
