import { takesTime, type Program, type Step } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';

/** Refuses steps that make no sense, wherever the program came from. A deadlock shows only in a run. */
export function checkProgram({ threads, pools = [] }: Program): void {
  if (!threads.some(takesTime)) throw new InputError('this application holds no work.');
  const stocked = new Set(
    pools.flatMap(({ name, tasks }) =>
      tasks.length > 0 && tasks.every((task) => task.instructions > 0) ? name : [],
    ),
  );
  const forked = new Set<number>();

  function faultOf(step: Step, held: Set<string>): string | undefined {
    if (step.kind === 'lock' && held.has(step.name))
      return `takes lock ${step.name}, which it already holds`;
    if (step.kind === 'lock') held.add(step.name);
    if (step.kind === 'unlock' && !held.delete(step.name))
      return `gives back lock ${step.name}, which it does not hold`;
    if (step.kind === 'serve' && !stocked.has(step.name))
      return `serves pool ${step.name}, which has no tasks or an empty one`;
    if (step.kind !== 'fork' && step.kind !== 'join') return undefined;
    if (step.thread >= threads.length)
      return `${step.kind}s thread ${step.thread}, but the threads are 0 to ${threads.length - 1}`;
    if (step.kind === 'join') return undefined;
    if (forked.has(step.thread)) return `forks thread ${step.thread}, which is already forked`;
    forked.add(step.thread);
    return undefined;
  }

  const sound = new Set<readonly Step[]>();
  threads.forEach(({ steps }, rank) => {
    if (sound.has(steps)) return;
    const [held, forks] = [new Set<string>(), forked.size];
    for (const step of steps) {
      const fault = faultOf(step, held);
      if (fault) throw new InputError(`thread ${rank} ${fault}.`);
    }
    if (forked.size === forks) sound.add(steps);
  });
}
