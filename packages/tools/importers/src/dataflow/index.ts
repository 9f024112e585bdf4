import type { Importer } from '@wattloom/kernel';

export const dataflowImporters: readonly Importer[] = [];
