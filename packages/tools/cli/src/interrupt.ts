import os from 'node:os';

let caught: NodeJS.Signals | undefined;

/** From here on, Ctrl-C asks the run to stop at its next pause, so that its trace can be closed. */
export function catchInterrupts(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => (caught = signal));
}

/** The exit status that a shell would give, once a signal has been caught. */
export const interruptStatus = (): number | undefined =>
  caught && 128 + os.constants.signals[caught];
