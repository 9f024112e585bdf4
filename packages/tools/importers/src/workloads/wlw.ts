import { ProgramFile } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { isWorkloadFile, workloadCodec } from '@wattloom/trace';
import { within } from '../files/errors.js';

export const wlw = defineImporter({
  name: 'wlw',
  description: 'a Wattloom workload file',
  kind: ProgramFile,
  recognises: (source) => isWorkloadFile(source.magic()),
  read: (source) => ({ data: within(source, () => workloadCodec.decode(source.chunks())) }),
});
