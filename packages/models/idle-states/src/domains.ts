import type { Levels } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';

/** The cores that fall asleep together. A core that no list names is in no domain. */
export function domainsOf(
  written: readonly (readonly number[])[] | undefined,
  count: number,
  levels: Levels | undefined,
): readonly (readonly number[])[] {
  if (!written)
    return levels?.domains.some(({ cores }) => cores.length > 1)
      ? levels.domains.map(({ cores }) => cores)
      : [Array.from({ length: count }, (_, core) => core)];
  const seen = new Set<number>();
  written.forEach((cores, domain) => {
    for (const core of cores) {
      const path = ['domains', domain];
      if (core >= count)
        throw new InputError(`there is no core ${core}: the cores are 0 to ${count - 1}.`, path);
      if (seen.has(core)) throw new InputError(`core ${core} is listed twice.`, path);
      seen.add(core);
    }
  });
  return written;
}
