import { partOf, totalOf, type PartPower } from './chip.js';
import type { Section } from './sections.js';

export const powerOf = ({ figures }: Section): PartPower => ({
  runtime: figures.runtime || 0,
  peak: figures.peak || 0,
  leakage: (figures.subthreshold || 0) + (figures.gate || 0),
  area: (figures.area || 0) * 1e-6,
});

/**
 * A core's units under the names of HotSniper's floorplans. Each of the five large ones stands for
 * itself only where the print level leaves out those within it.
 */
const UNITS: readonly (readonly [name: string, title: RegExp, within?: string])[] = [
  ['IC', /^instruction cache/, 'IFU'],
  ['BTB', /^branch target buffer/, 'IFU'],
  ['BP', /^branch predictor/, 'IFU'],
  ['IB', /^instruction buffer/, 'IFU'],
  ['ID', /^instruction decoder/, 'IFU'],
  ['IFU', /^instruction fetch unit/],
  ['REN', /^renaming unit/],
  ['DC', /^data cache/, 'LSU'],
  ['LQ', /^(loadq|load\/store queue)/, 'LSU'],
  ['SQ', /^storeq/, 'LSU'],
  ['LSU', /^load store unit/],
  ['MMU', /^memory management unit/],
  ['IRF', /^integer rf/, 'RF'],
  ['FPRF', /^floating point rf/, 'RF'],
  ['RF', /^register files/, 'EU'],
  ['IW', /^instruction window/, 'SCHED'],
  ['FPIW', /^fp instruction window/, 'SCHED'],
  ['ROB', /^rob$/, 'SCHED'],
  ['SCHED', /^instruction scheduler/, 'EU'],
  ['IALU', /^integer alus/, 'EU'],
  ['FPU', /^floating point units/, 'EU'],
  ['CALU', /^complex alus/, 'EU'],
  ['RBB', /^results broadcast bus/, 'EU'],
  ['EU', /^execution unit/],
  ['L2', /^l2$/],
];

/**
 * The units of all cores together. McPAT prints one core's area, peak and leakage beside the runtime power
 * of all cores, so the units count as shares of their core. `Other` is what they leave of it.
 */
export function unitsOf(sections: readonly Section[], cores: PartPower): Record<string, PartPower> {
  const own = sections.filter(({ within }) => within === 'core');
  const printed = (title: RegExp) => own.filter((section) => title.test(section.title));
  const found = UNITS.filter(([, title]) => printed(title).length > 0);
  const leaves = found
    .filter(([name]) => !found.some(([, , within]) => within === name))
    .map(([name, title]) => [name, totalOf(printed(title).map(powerOf))] as const);
  if (leaves.length === 0) return {};
  const [core, listed] = [printed(/^core$/).map(powerOf), leaves.map(([, part]) => part)].map(
    totalOf,
  );
  const other = partOf((key) => Math.max(0, core[key] - listed[key]));
  return Object.fromEntries(
    [...leaves, ['Other', other] as const].map(([name, part]) => [
      name,
      partOf((key) => (cores[key] * part[key]) / Math.max(core[key], listed[key]) || 0),
    ]),
  );
}
