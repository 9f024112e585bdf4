import {
  isInputError,
  MICROSECOND,
  ProfilingOracle,
  RunError,
  Simulation,
  type Member,
} from '@wattloom/kernel';
import { located, type Prepared } from '@wattloom/runner';

const GLIMPSE = 10 * MICROSECOND;

function leaveOff(): never {
  throw new RunError('the rest needs a run');
}

/** The member, with an oracle whose runs end almost at once. */
function hurried(member: Member): Member {
  const { plugin } = member;
  const start = (context: Record<string, unknown>, options: never) => {
    const oracles = Object.entries(plugin.needs).flatMap(([key, { id }]) => {
      const oracle = context[key] as ProfilingOracle | undefined;
      if (id !== ProfilingOracle.id || !oracle) return [];
      const run: ProfilingOracle['run'] = (controllers) => oracle.run(controllers, GLIMPSE);
      return [[key, { run, fullSpeed: () => run([]) }]];
    });
    return plugin.start({ ...context, ...Object.fromEntries(oracles) } as never, options);
  };
  return { ...member, plugin: { ...plugin, start } };
}

/**
 * Starts a platform's plugins and lets no time pass, to find what only they can see, such as a core
 * that does not exist. It ends at the first `foreign` one, which could hang where nothing limits it.
 */
export function rehearse(
  { description, platform }: Prepared,
  foreign: readonly Member[],
): Promise<void> {
  const members = platform.members.map((member) =>
    foreign.includes(member)
      ? { ...member, plugin: { ...member.plugin, start: leaveOff } }
      : member,
  );

  function faultOf(cast: readonly Member[]): unknown {
    try {
      new Simulation({ ...platform, members: cast }).close();
      return undefined;
    } catch (error) {
      return isInputError(error) ? error : undefined;
    }
  }

  return located(description, () => {
    // A glimpse can mislead, so a fault counts only if a true start has it too.
    const fault = faultOf(members.map(hurried)) && faultOf(members);
    if (fault) throw fault;
  });
}
