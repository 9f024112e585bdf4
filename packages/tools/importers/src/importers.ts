import type { Importer } from '@wattloom/kernel';
import { addressImporters } from './addresses/index.js';
import { dataflowImporters } from './dataflow/index.js';
import { heatImporters } from './heat/index.js';
import { mcpat } from './mcpat/mcpat.js';
import { dramsim3 } from './memory/dramsim3.js';
import { networkImporters } from './network/index.js';
import { scheduleImporters } from './schedules/index.js';
import { jobTable } from './schedules/job-table.js';
import { workloadImporters } from './workloads/index.js';

export const importers: readonly Importer[] = [
  ...workloadImporters,
  mcpat,
  dramsim3,
  ...addressImporters,
  ...networkImporters,
  ...dataflowImporters,
  ...heatImporters,
  ...scheduleImporters,
  jobTable,
];
