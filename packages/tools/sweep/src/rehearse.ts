import {
  isInputError,
  MICROSECOND,
  ProfilingOracle,
  RunError,
  Simulation,
  type Member,
} from '@wattloom/kernel';
import { located, type Prepared } from '@wattloom/runner';

const SHORT_PROFILE = 10 * MICROSECOND;

function stopHere(): never {
  throw new RunError('the check ends at a plugin that is not bundled');
}

/** The member, with its profiling runs cut to 10 µs. */
function hurried(member: Member): Member {
  const { plugin } = member;
  const start = (context: Record<string, unknown>, options: never) => {
    const oracles = Object.entries(plugin.needs).flatMap(([key, { id }]) => {
      const oracle = context[key] as ProfilingOracle | undefined;
      if (id !== ProfilingOracle.id || !oracle) return [];
      const run: ProfilingOracle['run'] = (controllers) => oracle.run(controllers, SHORT_PROFILE);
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
      ? { ...member, plugin: { ...member.plugin, start: stopHere } }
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
    // A shortened profiling run can cause a false error, so any error is confirmed with a whole one.
    const fault = faultOf(members.map(hurried)) && faultOf(members);
    if (fault) throw fault;
  });
}
