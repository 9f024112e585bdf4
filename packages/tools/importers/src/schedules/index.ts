import type { Importer } from '@wattloom/kernel';
import { frequencyTable } from './frequency-table.js';
import { hotsniperSchedule } from './hotsniper-schedule.js';

export const scheduleImporters: readonly Importer[] = [hotsniperSchedule, frequencyTable];
