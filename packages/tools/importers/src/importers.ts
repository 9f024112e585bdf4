import type { Importer } from '@wattloom/kernel';
import { gem5 } from './workloads/gem5/gem5.js';
import { hotsniper } from './workloads/hotsniper/hotsniper.js';
import { wlw } from './workloads/wlw.js';

export const importers: readonly Importer[] = [wlw, hotsniper, gem5];
