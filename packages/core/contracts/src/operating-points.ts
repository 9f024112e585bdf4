import { InputError, token, type Time } from '@wattloom/kernel';
import type { Level, Levels } from './dvfs.js';
import type { Phase } from './workload.js';

/** A setting of an adaptive core. `speed` and `power` are relative to the core that workloads describe. */
export interface Configuration {
  readonly width: number;
  readonly window: number;
  readonly alus: number;
  /** On typical code, at one frequency. */
  readonly speed: number;
  readonly power: number;
  /** How long a core stalls when it changes to this one. */
  readonly switchTime: Time;
}

/** The frequency at which a core that does not adapt would be as fast on typical code. It rises with the level. */
export const paceOf = ({
  frequency,
  configuration,
}: Pick<Level, 'frequency' | 'configuration'>): number =>
  configuration ? Math.round(frequency * configuration.speed) : frequency;

export const powerFactorOf = ({ configuration }: Level): number => configuration?.power ?? 1;

/** For the start of a controller that takes a core's speed to follow its frequency alone. */
export function refuseAdaptiveCores({ domains }: Levels): void {
  if (domains.some(({ levels }) => levels.some(({ configuration }) => configuration)))
    throw new InputError(
      'it plans with frequencies alone, so it cannot drive adaptive cores. Remove configurations from core-model.',
    );
}

/** The insides of the cores, for offline training and for controllers that stand for an upper bound. */
export interface CoreOracle {
  /** A phase as a core runs it at a level. */
  run(core: number, phase: Phase, level: Level): Phase;
  /** The phase that a core has at hand. */
  phaseOn(core: number): Phase | undefined;
  /** A thread's instructions until its next barrier, or else until its end. */
  ahead(thread: number): number;
}

export const CoreOracle = token<CoreOracle>('CoreOracle', 'core-model');
