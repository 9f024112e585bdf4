import { partsOf, type Cpu } from './cpus.js';
import { pathOf, type Dump } from './dumps.js';

// The statistics list each domain's clock, but not which CPU is in which domain. A CPU that ran
// throughout shows its own, since its cycles fill the dump. For the other CPUs, the names decide.

interface Domain {
  readonly path: string;
  /** In ticks. */
  readonly period: number;
}

export interface Clock {
  readonly period: number | undefined;
  /** Whether no domain near the CPU is fast enough for its cycles. */
  readonly isGuess?: boolean;
}

/** A CPU's cycles fill a dump if they match its length within this share plus two cycles. */
const EXACT = 1e-3;
/** Cycles may exceed a dump by this factor, since an access that spans a reset is counted whole. */
const CARRIED = 1.02;

const isOfCores = ({ path }: Domain) => /cpu|core|cluster|big|little|proc/.test(path);
const isOfSystem = ({ path }: Domain) => /^[^.]+\.clkdomain$/.test(path);

const domainsOf = (dump: Dump): Domain[] =>
  [...dump].flatMap(([name, period]) =>
    name.endsWith('.clock') && period > 0 && !/interrupts|apic|mem|dram/.test(name)
      ? [{ path: pathOf(name), period }]
      : [],
  );

function nearestOf(domains: ReadonlyMap<string, Domain>, { path }: Cpu): Domain | undefined {
  for (const parts = path.split('.'); parts.length > 0; parts.pop()) {
    const domain = ['cpuclkdomain', 'clkdomain']
      .map((name) => domains.get(`${parts.join('.')}.${name}`))
      .find(Boolean);
    if (domain) return domain;
  }
  return undefined;
}

const familyOf = ({ path }: Cpu) => `${partsOf(path).parent}.${partsOf(path).stem}`;

/** Finds the clock of each CPU of a dump. It remembers the domains that earlier dumps have shown. */
export function clockFinder(): (dump: Dump, cpus: readonly Cpu[]) => Clock[] {
  const shown = new Map<string, string>();
  return (dump, cpus) => {
    const ticks = dump.get('simticks') ?? 0;
    const all = domainsOf(dump);
    const domains = new Map(all.map((domain) => [domain.path, domain]));
    const gap = (cycles: number, { period }: Domain) =>
      (cycles * period - ticks) / (EXACT * ticks + 2 * period);
    const seats = new Map<string, number>();
    for (const { seat, cycles } of cpus) seats.set(seat, cycles + (seats.get(seat) ?? 0));

    const filled = cpus.map((cpu) => {
      const nearest = nearestOf(domains, cpu);
      const fills = (domain: Domain) =>
        [cpu.cycles, seats.get(cpu.seat) ?? 0].some((each) => Math.abs(gap(each, domain)) <= 1);
      if (cpu.cycles === 0 || cpu.isKvm) return undefined;
      const domain = [...(nearest ? [nearest] : []), ...all.filter(isOfCores), ...all].find(fills);
      // A CPU that idled for half of the time fills the dump at the system's clock too.
      const isChance =
        domain &&
        nearest &&
        isOfSystem(domain) &&
        isOfCores(nearest) &&
        gap(cpu.cycles, nearest) < -1;
      if (!domain || isChance) return undefined;
      shown.set(cpu.path, domain.path).set(familyOf(cpu), domain.path);
      return domain;
    });

    const isFirst = dump.get('finaltick') === ticks;
    const slowestFirst = all.toSorted((a, b) => b.period - a.period);
    return cpus.map((cpu, at) => {
      const { path, cycles, idleCycles, fraction = 1 } = cpu;
      if (filled[at]) return { period: filled[at].period };
      const nearest = nearestOf(domains, cpu);
      const known = [shown.get(path), `${path}.clkdomain`, shown.get(familyOf(cpu))];
      const likely = [
        ...known.flatMap((name) => domains.get(name ?? '') ?? []),
        ...(nearest && isOfCores(nearest) ? [nearest] : []),
        ...slowestFirst.filter(isOfCores),
        ...(nearest ? [nearest] : []),
      ];
      // A core that slept is charged all cycles since it last ran, which may be more than the dump has.
      const hasSlept = cpu.isKvm || (fraction < 1 && !isFirst);
      const allows = ({ period }: Domain) => (cycles - idleCycles) * period <= CARRIED * ticks;
      const domain = likely.find((each) => hasSlept || allows(each));
      if (domain) return { period: domain.period };
      const period = slowestFirst.find(allows)?.period ?? (cycles > 0 ? ticks / cycles : undefined);
      return { period, isGuess: true };
    });
  };
}
