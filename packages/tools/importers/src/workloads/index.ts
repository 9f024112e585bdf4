import type { Importer } from '@wattloom/kernel';
import { gem5 } from './gem5/gem5.js';
import { hotsniper } from './hotsniper/hotsniper.js';
import { wlw } from './wlw.js';

export const workloadImporters: readonly Importer[] = [wlw, hotsniper, gem5];
export { activityOf, ASSUMED_ACTIVITY } from './activity.js';
