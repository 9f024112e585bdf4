import os from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

let caught: NodeJS.Signals | undefined;

/** From here on, Ctrl-C asks the run to stop at its next pause, so that its trace can be closed. */
export function catchInterrupts(): { readonly signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals) => {
    caught = signal;
    controller.abort();
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  return {
    signal: controller.signal,
    release: () => SIGNALS.forEach((signal) => process.off(signal, stop)),
  };
}

/** The exit status that a shell would give, once a signal has been caught. */
export const interruptStatus = (): number | undefined =>
  caught && 128 + os.constants.signals[caught];
