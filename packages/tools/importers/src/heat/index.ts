import type { Importer } from '@wattloom/kernel';
import { floorplan } from './floorplan.js';
import { hotspotConfig } from './hotspot-config.js';
import { layerFile } from './layer-file.js';
import { powerTrace } from './power-trace.js';

export const heatImporters: readonly Importer[] = [floorplan, powerTrace, hotspotConfig, layerFile];
