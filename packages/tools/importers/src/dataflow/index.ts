import type { Importer } from '@wattloom/kernel';
import { arrivals } from './arrivals.js';
import { dot } from './dot.js';
import { sdf3 } from './sdf3.js';
import { stg } from './stg.js';
import { tgff } from './tgff.js';

export const dataflowImporters: readonly Importer[] = [sdf3, dot, tgff, stg, arrivals];
