import { formatQuantity, sum, toSeconds, type Time } from '@wattloom/kernel';
import { routerWatts } from '../problem.js';
import type { Chip } from './chip.js';
import type { Plan } from './planning.js';

const FAITHFUL = 0.02;

/** Why the mapped cores and the routers drew more than the plan's rated power, if they did. */
export function overdraftOf(
  { ledger, response }: Chip,
  { problem, mapping }: Plan,
  now: Time,
): string | undefined {
  if (!ledger || now === 0) return undefined;
  const hosts = new Set(mapping.tiles);
  const drawn = (counts: (component: string, tile: number) => boolean) =>
    sum(
      ledger.accounts.map(({ component, tile = -1 }, at) =>
        counts(component, tile) ? ledger.energyOf(at) : 0,
      ),
    ) / toSeconds(now);
  const [cores, routers] = [
    problem.coreLevels[mapping.coreLevel],
    problem.routerLevels[mapping.routerLevel],
  ];
  const parts = [
    {
      planned: sum(
        mapping.tiles.map((tile, task) => cores.dynamic[tile] * (problem.activities?.[task] ?? 1)),
      ),
      drawn: drawn((component, tile) => component === 'cores.dynamic' && hosts.has(tile)),
      cause: 'the tasks are more active than it assumed',
    },
    {
      planned: sum(mapping.tiles.map((tile) => cores.leakage[tile])),
      drawn: drawn((component, tile) => /^cores\.(?!dynamic)/.test(component) && hosts.has(tile)),
      cause: response ? 'heat raised the leakage' : 'the cores leak more than it assumed',
    },
    {
      planned: sum(
        mapping.routers.map((tile) => routerWatts(routers, tile, mapping.routerFrequency)),
      ),
      drawn: drawn((component) => component.startsWith('network.')),
      cause: 'the mesh carried more than its ratedLoad, or woke routers for tasks that moved',
    },
  ];
  const [planned, actual] = [
    sum(parts.map((part) => part.planned)),
    sum(parts.map((part) => part.drawn)),
  ];
  if (actual <= planned * (1 + FAITHFUL)) return undefined;
  const [{ cause }] = parts.sort((a, b) => b.drawn - b.planned - (a.drawn - a.planned));
  return `the mapping drew ${formatQuantity(actual, 'W')} where it planned for ${formatQuantity(planned, 'W')}, since ${cause}.`;
}
