import type { Importer } from '@wattloom/kernel';

export const addressImporters: readonly Importer[] = [];
