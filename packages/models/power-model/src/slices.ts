import type { Account, ChipPart, Level, Load } from '@wattloom/contracts';
import { CorePower } from './core-power.js';
import type { EnergyLedger } from './ledger.js';
import type { Options } from './options.js';

interface Part {
  readonly name: ChipPart;
  readonly law: CorePower;
  /** For each core, those of dynamic power and of leakage. */
  readonly accounts: readonly (readonly Account[])[];
}

/** Each core's slice of the uncore's work, and of the shared caches and the network on a chip that has no model of them. */
export class Slices {
  private parts: readonly Part[];
  private readonly all: readonly Part[];
  private readonly scaling: Options['uncoreScaling'];
  private readonly uncore: readonly Account[];

  /** `replaced` hears of a part whose own model has begun to book its power. */
  constructor(
    options: Options,
    cores: number,
    ledger: EnergyLedger,
    replaced: (part: ChipPart) => void,
  ) {
    this.scaling = options.uncoreScaling;
    this.uncore = Array.from({ length: this.scaling ? cores : 0 }, () =>
      ledger.open({ component: 'uncore.dynamic' }),
    );
    this.all = this.parts = (['cache', 'network'] as const).flatMap((name) => {
      const own = options.shared?.[name];
      if (!own) return [];
      const settings = { ...options, ...own, types: {}, events: undefined, measured: false };
      const accounts = Array.from({ length: cores }, (_, tile) =>
        ['dynamic', 'leakage'].map((kind) => ledger.open({ component: `${name}.${kind}`, tile })),
      );
      return [{ name, law: new CorePower(name, settings, []), accounts }];
    });
    ledger.opened = ({ component }) => {
      const part = this.parts.find(({ name }) => component.startsWith(`${name}.`));
      if (!part) return;
      this.parts = this.parts.filter((each) => each !== part);
      for (const account of part.accounts.flat()) account.setPower(0);
      replaced(part.name);
    };
  }

  /** The watts of one core's slices, where heat multiplies leakage by `warmth`. They stay on while it is gated. */
  watts(level: Level, load: Load | undefined, rate: number, warmth = 1): number {
    let watts = this.uncoreWatts(load, rate);
    for (const { law } of this.parts)
      watts += law.dynamic(level, load, 0) + warmth * law.leakage(level);
    return watts;
  }

  update(core: number, level: Level, load: Load | undefined, rate: number): void {
    if (this.scaling) this.uncore[core].setPower(this.uncoreWatts(load, rate));
    for (const { law, accounts } of this.parts) {
      accounts[core][0].setPower(law.dynamic(level, load, 0));
      accounts[core][1].setPower(law.leakage(level));
    }
  }

  /** The joules of one core's slices since time 0. */
  energyOf(core: number): number {
    let joules = this.scaling ? this.uncore[core].energy : 0;
    for (const { accounts } of this.all)
      joules += accounts[core][0].energy + accounts[core][1].energy;
    return joules;
  }

  private uncoreWatts(load: Load | undefined, rate: number): number {
    if (!this.scaling || !load) return 0;
    const { busyCore, access, miss } = this.scaling;
    return busyCore + rate * (access * (load.l1Misses ?? 0) + miss * (load.l2Misses ?? 0));
  }
}
