import { optionError, sum } from '@wattloom/kernel';
import { decimal } from '../../files/numbers.js';
import { inferPrograms, listPrograms, workingCores, type Programs } from '../programs.js';
import type { Interval } from '../timeline.js';
import { ASSUMED_WAITING } from '../waiting.js';
import type { Config } from './sim-files.js';

/** The threads of a benchmark such as `parsec-bodytrack-simsmall-2`. PARSEC's have helpers beside the workers. */
function threadsOfBenchmark(name: string): number {
  const [, suite, program, count] = /^(\w+)-([^-]+)-.*-(\d+)$/.exec(name) ?? [];
  const workers = Number(count);
  if (suite !== 'parsec') return workers;
  if (program === 'dedup') return 3 * workers + 1;
  if (program === 'ferret') return 4 * workers + 3;
  if (program === 'x264' && workers === 1) return 1;
  return workers + (program === 'bodytrack' ? 2 : 1);
}

/** Each program's cores by `sim.cfg`, if its scheduler gives a program the first free cores and never moves it. */
function configured(config: Config, names: readonly string[], working: readonly number[]) {
  const setting = (name: string, usual: string) => config.get(`scheduler/open/${name}`) ?? usual;
  const stays =
    config.get('scheduler/type') === 'open' &&
    setting('logic', 'first_unused') === 'first_unused' &&
    setting('migration/logic', 'off') === 'off';
  if (!stays) return undefined;
  const preferred = setting('preferred_core[]', setting('preferred_core', ''))
    .split(',')
    .map(decimal);
  const rank = (core: number) =>
    preferred.includes(core) ? preferred.indexOf(core) : preferred.length + core;
  const free = working.toSorted((a, b) => rank(a) - rank(b));
  const sizes = names.map(threadsOfBenchmark);
  return sum(sizes) === free.length ? sizes.map((size) => free.splice(0, size)) : undefined;
}

function checked(given: Programs, working: readonly number[], cores: number): Programs {
  const named = given.flat();
  const refuse = (fault: string) => optionError(['programs'], fault);
  const absent = named.find((core) => core >= cores);
  if (absent !== undefined) throw refuse(`names core ${absent}, but the run has ${cores} cores.`);
  const twice = named.find((core, at) => named.indexOf(core) !== at);
  if (twice !== undefined) throw refuse(`names core ${twice} twice.`);
  const missing = working.find((core) => !named.includes(core));
  if (missing !== undefined) throw refuse(`leaves out core ${missing}, which works.`);
  return given;
}

/**
 * Which cores ran which program of a run of Sniper or one of its forks, and what to say of that.
 * `usualCount` is the number of programs where the configuration gives none.
 */
export function placementOf(
  config: Config,
  intervals: readonly Interval[],
  cores: number,
  given: Programs | undefined,
  usualCount?: number,
): { programs: Programs; assumed: string[]; warnings: string[] } {
  const working = workingCores(intervals, cores);
  const names = config.get('traceinput/benchmarks')?.split(/[+,]/).filter(Boolean) ?? [];
  const count = names.length || decimal(config.get('traceinput/num_apps') ?? '') || usualCount;
  const known = given
    ? checked(given, working, cores)
    : count === 1
      ? [working]
      : configured(config, names, working);
  const programs = known ?? inferPrograms(intervals, working, count);
  const assumed = working.length > 1 ? [ASSUMED_WAITING] : [];
  if (programs.length > 1 && !given)
    assumed.push(
      `Independent programs ran on cores ${listPrograms(programs)}, as ${known ? 'sim.cfg places them' : 'their times of work suggest. If not, set "programs"'}.`,
    );
  const warnings =
    !known && count !== undefined && programs.length < count && working.length > 1
      ? [
          `It holds ${count} programs, but only ${programs.length} can be told apart, so some wait for others that only ran beside them. If each kept to its own cores, set "programs".`,
        ]
      : [];
  return { programs, assumed, warnings };
}
