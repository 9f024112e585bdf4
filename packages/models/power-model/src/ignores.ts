import { Silicon, Thermometers } from '@wattloom/contracts';
import type { Has, IgnoredList } from '@wattloom/kernel';
import type { Options } from './options.js';

const OF_CORES = [
  'capacitance',
  'dynamicExponent',
  'leakage',
  'leakageExponent',
  'events',
  'idleActivity',
  'gatedLeakage',
  'uncoreScaling',
  'shared',
  'units',
];

export const ignores = ({ budget }: Options, has: Has): IgnoredList => [
  !has(Silicon) && { options: OF_CORES, since: 'the platform has no cores' },
  !budget && { options: ['tolerance'], since: 'there is no budget' },
  !has(Thermometers) && { options: ['units'], since: 'only thermal reads them' },
];
