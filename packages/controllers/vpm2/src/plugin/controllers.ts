import { definePlugin, z } from '@wattloom/kernel';
import { mapVpm2 } from '../algorithm.js';
import { mapFastestFirst, mapLowestPowerFirst, mapTopLeftCorner } from '../baselines.js';
import type { Mapping, Problem } from '../problem.js';
import { improve } from '../search/local-search.js';
import { manifest, runMapper } from './mapper.js';
import { mapperOptions } from './options.js';

const options = mapperOptions.extend({
  candidates: z
    .int()
    .min(1)
    .max(64)
    .default(1)
    .describe("The paper's k: how many of the cheapest tiles are tried for a task"),
  localSearch: z.boolean().default(false).describe("Whether to improve on VPM2's answer"),
  effort: z.number().positive().max(100).default(1).describe("Multiplies the local search's work"),
});

export const vpm2 = definePlugin({
  name: 'vpm2',
  description: 'Maps tasks to a varied die under a TDP and a density limit, and gates the rest',
  options,
  ...manifest,
  ignores: ({ localSearch }) => [
    !localSearch && { options: ['effort'], since: 'localSearch is off' },
  ],
  start(context, settings) {
    const { candidates, localSearch, effort } = settings;
    const solve = (problem: Problem) => {
      const greedy = mapVpm2(problem, candidates);
      return localSearch ? improve(problem, greedy, context.random, { effort }) : greedy;
    };
    runMapper(context, settings, solve, { baseline: false });
  },
});

const baseline = (name: string, description: string, solve: (problem: Problem) => Mapping) =>
  definePlugin({
    name,
    description,
    options: mapperOptions,
    ...manifest,
    start: (context, settings) => runMapper(context, settings, solve, { baseline: true }),
  });

export const lowestPowerFirst = baseline(
  'lowest-power-first',
  'Maps tasks to the cores that draw the least, wherever they lie',
  mapLowestPowerFirst,
);

export const fastestFirst = baseline(
  'fastest-first',
  'Maps tasks to the fastest cores at the highest supplies, whatever they draw',
  mapFastestFirst,
);

export const topLeftCorner = baseline(
  'top-left-corner',
  'Maps tasks to the smallest square in the top left corner that holds them',
  mapTopLeftCorner,
);
