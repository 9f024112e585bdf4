import { withWarmup, type MetricSpec } from '@wattloom/kernel';

export const metrics: Record<string, MetricSpec> = withWarmup('own', {
  energy: { unit: 'J', warmup: 'total', description: 'Drawn by the whole chip' },
  'energy.*': {
    unit: 'J',
    warmup: 'total',
    description: 'Drawn by one component. The components add up to `energy`',
  },
  'power.mean': { unit: 'W', warmup: 'mean', description: 'Energy over time' },
  'power.peak': { unit: 'W', description: 'The highest mean over one window' },
  'power.budget': {
    unit: 'W',
    description: 'The budget, averaged over the time in which there is one',
  },
  'unit.*.dynamic': {
    unit: 'J',
    warmup: 'total',
    description: "With `units`, one unit's part of the cores' dynamic energy",
  },
  'unit.*.leakage': { unit: 'J', warmup: 'total', description: "Its part of the cores' leakage" },
  'split.*.power': {
    unit: 'W',
    description: 'The mean power of one part of a split budget, while there is one',
  },
  'split.*.budget': { unit: 'W', description: "That part's mean budget" },
  'budget.exceeded': {
    unit: 's',
    description: 'Time in windows over the budget by more than the tolerance',
  },
  'budget.excess': { unit: 'J', description: 'Energy above the budget, summed over windows' },
  'budget.excess.share': {
    unit: '%',
    description:
      'That excess as a share of all the energy. A rival with more than 1% has broken the cap',
    allowed: { max: 0.01 },
  },
  'budget.worst': {
    unit: '%',
    description:
      "The highest ratio of a window's power to the budget then in force. 100% is on the budget",
  },
  'budget.throttled': {
    unit: 's',
    warmup: 'total',
    description: 'With `enforce`, the time lost while the limiter halted the cores',
  },
  'budget.floor': {
    unit: 's',
    description: 'Time over the budget with every working core at its lowest level',
  },
  'budget.use': {
    unit: '%',
    description:
      'Power over budget where the budget binds: in windows that are over it, or have a slowed core',
  },
  'budget.settling': {
    unit: 's',
    description:
      'From a step of the budget to the end of the last window that is off it, other than under it at full speed. The longest of all steps, and 0 if power was never over the budget',
  },
  'budget.settled': {
    unit: '',
    description:
      '1 if every step ended with five windows on the budget, or had nothing to settle. If 0, `budget.settling` is only a lower bound',
  },
});
