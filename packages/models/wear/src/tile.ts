import { WEAR_MECHANISMS, type WearMechanism } from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';
import { ageOfCycle, arrhenius } from './laws.js';
import type { Options } from './options.js';
import { Rainflow } from './rainflow.js';
import type { Stress } from './stress.js';

/** How far one tile has aged, in seconds at the reference point. */
export class Tile {
  private readonly ages = { electromigration: 0, nbti: 0, cycling: 0 };
  private readonly rainflow = new Rainflow((cycle) => {
    this.ages.cycling += ageOfCycle(cycle, this.options);
  });

  /** A tile without a core has no `stress`, and ages by its temperature alone. */
  constructor(
    private readonly options: Options,
    private readonly stress: Stress | undefined,
    kelvin: number,
  ) {
    this.rainflow.add(kelvin);
  }

  /** Takes a step of `seconds` that ends `now` at this temperature. */
  step(seconds: number, kelvin: number, now: Time): void {
    const { ages, stress } = this;
    const { electromigration, nbti, reference } = this.options;
    ages.electromigration +=
      (stress?.current.take(now) ?? seconds) *
      arrhenius(electromigration.energy, kelvin, reference.temperature);
    ages.nbti +=
      (stress?.bias.take(now) ?? seconds) *
      arrhenius(nbti.energy / nbti.timeExponent, kelvin, reference.temperature);
    this.rainflow.add(kelvin);
  }

  /** By one mechanism, or by the weighted sum of their rates. */
  age(mechanism?: WearMechanism): number {
    const { ages, options } = this;
    if (mechanism === 'cycling')
      return this.rainflow
        .open()
        .reduce((sum, half) => sum + ageOfCycle(half, options), ages.cycling);
    if (mechanism) return ages[mechanism];
    let [sum, weights] = [0, 0];
    for (const each of WEAR_MECHANISMS) {
      sum += options[each].weight * this.age(each);
      weights += options[each].weight;
    }
    return sum / weights;
  }
}
