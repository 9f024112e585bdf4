import { CoreOracle, Levels, trainingPhases } from '@wattloom/contracts';
import { componentsOf } from '@wattloom/prediction';
import { mean, Simulation, sum } from '@wattloom/kernel';
import { predictCpi, trainCpi } from '@wattloom/tpeq';
import type { Lab } from '../../lab.js';
import { PROGRAMS, RECORDINGS, trainingSet } from './workloads.js';

/**
 * For each seed, the mean error of equation 4 over every pair of different configurations, on the
 * recordings that it was not trained on. A run judges only the pairs that the controller chose.
 */
export async function errorsAcrossPairs(lab: Lab): Promise<number[]> {
  const simulation = new Simulation((await lab.prepare({ platform: 'adaptive.yaml' })).platform);
  const [oracle, { levels }] = [simulation.get(CoreOracle), simulation.get(Levels).domains[0]];
  const programs = [...PROGRAMS].filter(([name]) => RECORDINGS.includes(name));
  return lab.seeds.map((seed) => {
    const [seen, unseen] = [true, false].map((wanted) => {
      const phases = trainingPhases(
        programs.flatMap(([name, program]) =>
          trainingSet(seed).includes(name) === wanted ? program : [],
        ),
      );
      return levels.map((level) =>
        phases.map((phase) => componentsOf(oracle.run(0, phase, level), level.frequency)),
      );
    });
    const pairs = levels.flatMap((_, from) =>
      [...levels.keys()].filter((to) => to !== from).map((to) => [from, to]),
    );
    return mean(
      pairs.flatMap(([from, to]) => {
        const alphas = trainCpi(seen[from], seen[to].map(sum));
        return unseen[from].map((parts, index) =>
          Math.abs(predictCpi(alphas, parts) / sum(unseen[to][index]) - 1),
        );
      }),
    );
  });
}
