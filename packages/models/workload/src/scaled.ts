import type { Phase, Program, Step, Thread } from '@wattloom/contracts';

/**
 * With `{ ...thing }`, Node 20 makes a hidden class for each copy, and keeps those long after a job
 * has ended.
 */
const changed = <T extends object>(thing: T, parts: Partial<T>): T =>
  Object.assign({}, thing, parts);

/** The program with every phase and sleep `scale` times as long. */
export function scaled(program: Program, scale: number): Program {
  if (scale === 1) return program;
  const longer = (phase: Phase) => changed(phase, { instructions: phase.instructions * scale });
  const stretch = (step: Step): Step => {
    if (step.kind === 'sleep') return { kind: 'sleep', time: Math.ceil(step.time * scale) };
    return step.kind === 'phase' ? longer(step) : step;
  };
  const known = new Map<Thread['steps'], Thread>();
  return changed(program, {
    threads: program.threads.map(({ steps }) => {
      const thread = known.get(steps) ?? { steps: steps.map(stretch) };
      known.set(steps, thread);
      return thread;
    }),
    pools: program.pools?.map(({ name, tasks }) => ({ name, tasks: tasks.map(longer) })),
  });
}
