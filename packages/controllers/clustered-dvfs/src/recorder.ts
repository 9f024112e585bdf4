import { CoreChanged, Cores, Ledger, Silicon, Threads, type CoreMode } from '@wattloom/contracts';
import type { PluginContext, Services, Time } from '@wattloom/kernel';

/** A profile needs the model's insides, as the paper's needs its simulator's. No decision at run time uses them. */
export const instruments = { cores: Cores, threads: Threads, silicon: Silicon, ledger: Ledger };
export type Instruments = Pick<PluginContext, 'sim' | 'bus'> & Services<typeof instruments>;

/** A time in which one core's state did not change. It ends now. */
export interface Stretch {
  readonly since: Time;
  readonly mode: CoreMode;
  readonly rate: number;
}

/** Calls `ended` whenever a core's state changes. */
export function watchCores(
  { sim, bus, silicon }: Instruments,
  ended: (core: number, stretch: Stretch) => void,
): void {
  const stretchOf = (core: number): Stretch => {
    const { mode, rate } = silicon.cores[core];
    return { since: sim.now, mode, rate };
  };
  const stretches = silicon.cores.map((_, core) => stretchOf(core));
  bus.on(CoreChanged).subscribe((core) => {
    ended(core, stretches[core]);
    stretches[core] = stretchOf(core);
  });
}

/** A function that gives a core's joules since time 0. */
export function energyMeter({ cores, ledger }: Instruments): (core: number) => number {
  const accounts = Array.from({ length: cores.count }, (): number[] => []);
  ledger.accounts.forEach(({ component, tile }, account) => {
    if (component.startsWith('cores.') && tile !== undefined) accounts[tile].push(account);
  });
  return (core) => accounts[core].reduce((sum, account) => sum + ledger.energyOf(account), 0);
}
