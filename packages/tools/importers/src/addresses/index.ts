import type { Importer } from '@wattloom/kernel';
import { dinero } from './dinero.js';
import { gem5Packets } from './gem5-packets.js';
import { lackey } from './lackey.js';

export const addressImporters: readonly Importer[] = [gem5Packets, lackey, dinero];
