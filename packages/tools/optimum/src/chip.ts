import {
  BestCaseWanted,
  BudgetOracle,
  CoreOracle,
  instructionTime,
  Leakage,
  Levels,
  PowerRating,
  Silicon,
  type BestCase,
  type Level,
  type Phase,
} from '@wattloom/contracts';
import { sum, type Simulation } from '@wattloom/kernel';
import { hullOf, type Curve } from './curve.js';

/** A chip as the linear program sees it. Its energies are those above the floor. */
export interface Chip {
  readonly cores: number;
  /** The watts that it draws even with nothing to do. */
  readonly floor: number;
  /** Whether its cores differ. */
  readonly isMixed: boolean;
  /** On the core that it is pinned to, or else on whichever suits it best. */
  costOf(phase: Phase, core?: number): Cost;
}

export interface Cost {
  readonly curve: Curve;
  /** The most watts above the floor that the phase can draw. */
  readonly peak: number;
}

export function bestCasesOf(simulation: Simulation): BestCase[] {
  const cases: BestCase[] = [];
  simulation.bus.publisher(BestCaseWanted).publish(cases);
  return cases;
}

/** Reads a simulation that has started and will not run. `gating` says whether a rival can gate cores. */
export function chipOf(simulation: Simulation, cases: readonly BestCase[], gating: boolean): Chip {
  const [{ cores }, oracle] = [simulation.get(Silicon), simulation.get(CoreOracle)];
  const [{ watts }, rating] = [simulation.get(BudgetOracle), simulation.get(PowerRating)];
  const levels = simulation.find(Levels);
  const coldest = Math.min(...cases.map((each) => each.coldest ?? Infinity));
  if (coldest < Infinity)
    cores.forEach((_, core) => simulation.get(Leakage).setTemperature(core, coldest));
  const tables = cores.map(({ level }, core): readonly Level[] => {
    const shared = levels?.domains[levels.domainOf(core)].levels ?? [level];
    // With its slower neighbours gated, a core gets a faster clock.
    return [...new Set([...shared, ...((gating && levels?.alone?.(core)) || [])])];
  });
  // The data sheet does not say what a gated core leaks when it is cold.
  const gated = (core: number, level: Level) =>
    coldest < Infinity ? 0 : rating.gated(core, level);
  const floors = tables.map((table, core) =>
    Math.min(
      ...table.map((level) => (gating ? gated(core, level) : watts(core, level))),
      ...cases.map((each) => each.asleep?.(core) ?? Infinity),
    ),
  );
  const kindOf = (core: number) =>
    JSON.stringify([
      cores[core].type,
      floors[core],
      tables[core].map((level) => [level, watts(core, level)]),
      oracle.run(core, PROBE, tables[core][0]).cpi,
    ]);
  const kinds = [...new Map(cores.map((_, core) => [kindOf(core), core])).values()];

  function costOn(among: readonly number[], written: Phase): Cost {
    const phase = cases.reduce((each, { fastest }) => fastest?.(each) ?? each, written);
    const elsewhere = sum(cases.map(({ joules }) => joules?.(written) ?? 0));
    let peak = 0;
    const ways = among.flatMap((core) =>
      tables[core].map((level) => {
        const load = oracle.run(core, phase, level);
        const each = instructionTime(load, level.frequency);
        const above = watts(core, level, load, 1 / each) - floors[core] + elsewhere / each;
        peak = Math.max(peak, above);
        return { time: each * phase.instructions, energy: above * each * phase.instructions };
      }),
    );
    return { curve: hullOf(ways), peak };
  }

  const known = new Map<number | undefined, Map<Phase, Cost>>();
  return {
    cores: cores.length,
    floor: rating.uncore + sum(floors) + sum(cases.map((each) => each.watts ?? 0)),
    isMixed: kinds.length > 1,
    costOf(phase, pin) {
      const core = kinds.length > 1 ? pin : undefined;
      const costs = known.get(core) ?? new Map<Phase, Cost>();
      const cost = costs.get(phase) ?? costOn(core === undefined ? kinds : [core], phase);
      known.set(core, costs.set(phase, cost));
      return cost;
    },
  };
}

/** Shows how a core scales the cycles of a phase. */
const PROBE: Phase = {
  kind: 'phase',
  instructions: 1,
  cpi: { base: 1, dependency: 0, branch: 0, cache: 0, other: 0 },
  memoryTime: 0,
  l1Misses: 0,
  l2Misses: 0,
  activity: 1,
};
