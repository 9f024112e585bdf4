import { runWorker } from '@wattloom/sweep';
import { host } from '../host.js';
import { catchInterrupts } from '../interrupt.js';
import { complain } from '../terminal.js';

interface Flags {
  readonly redis: string;
  readonly workers?: number;
  readonly allow?: readonly string[];
}

export default async function workerCommand(flags: Flags): Promise<void> {
  await runWorker(host, { ...flags, signal: catchInterrupts().signal, notify: complain });
}
