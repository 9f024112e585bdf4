import { WEAR_MECHANISMS, type WearMechanism } from '@wattloom/contracts';
import { ageOfCycle, arrhenius } from './laws.js';
import type { Options } from './options.js';
import { Rainflow } from './rainflow.js';

/** How far one tile has aged, in seconds at the reference point. */
export class Tile {
  private readonly ages = { electromigration: 0, nbti: 0, cycling: 0 };
  private readonly rainflow = new Rainflow((cycle) => {
    this.ages.cycling += ageOfCycle(cycle, this.options);
  });

  constructor(
    private readonly options: Options,
    kelvin: number,
  ) {
    this.rainflow.add(kelvin);
  }

  /** Takes a step at this temperature, with the seconds that it is worth at the reference's current and bias. */
  step(kelvin: number, current: number, bias: number): void {
    const { ages } = this;
    const { electromigration, nbti, reference } = this.options;
    ages.electromigration +=
      current * arrhenius(electromigration.energy, kelvin, reference.temperature);
    ages.nbti += bias * arrhenius(nbti.energy / nbti.timeExponent, kelvin, reference.temperature);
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
