import type { Importer } from '@wattloom/kernel';
import { csv } from './table/csv.js';
import { gem5 } from './gem5/gem5.js';
import { hotsniper } from './hotsniper/hotsniper.js';
import { perfStat } from './perf/perf-stat.js';
import { sniper } from './sniper/sniper.js';
import { wlw } from './wlw.js';

export const workloadImporters: readonly Importer[] = [wlw, hotsniper, gem5, sniper, csv, perfStat];
export { importRuns } from './several-runs.js';
export { activityOf, ASSUMED_ACTIVITY } from './activity.js';
