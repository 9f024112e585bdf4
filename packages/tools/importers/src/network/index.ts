import type { Importer } from '@wattloom/kernel';

export const networkImporters: readonly Importer[] = [];
