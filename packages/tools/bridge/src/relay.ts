// Runs in a worker thread and owns the child process, so that the simulation can wait for it
// within an event, with a time limit.
import { spawn } from 'node:child_process';
import { workerData, type MessagePort } from 'node:worker_threads';
import { killGroup, type News, type Order } from './news.js';

const KEPT_ERRORS = 2000;
/** A child that floods its output is stopped, and not buffered. */
const MAX_UNASKED = 2 ** 27;

const { command, folder, environment, port, bell } = workerData as Order & {
  port: MessagePort;
  bell: Int32Array;
};

function tell(news: News): void {
  port.postMessage(news);
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

// In a group of its own, so that whatever it starts can be stopped with it.
const child = spawn(command[0], command.slice(1), {
  cwd: folder,
  env: environment,
  detached: true,
});
let [errors, unasked] = ['', 0];
if (child.pid !== undefined) tell({ pid: child.pid });
child.on('error', (error: NodeJS.ErrnoException) =>
  tell({ ended: `could not be started (${error.code ?? error.message})` }),
);
child.on('exit', () => killGroup(child.pid));
child.on('close', (status, signal) => {
  if (child.pid !== undefined)
    tell({
      ended: signal ? `was killed by ${signal}` : `exited with status ${status}`,
      errors: errors.trim(),
    });
  port.close();
});
child.stdin.on('error', () => undefined);
child.stderr.on('data', (text) => (errors = (errors + text).slice(-KEPT_ERRORS)));
child.stdout.on('data', (bytes: Buffer) => {
  if ((unasked += bytes.length) < MAX_UNASKED) tell({ bytes: Uint8Array.from(bytes) });
  else killGroup(child.pid);
});
port.on('message', (bytes: Uint8Array | null) => {
  unasked = 0;
  if (bytes) child.stdin.write(bytes);
  else child.stdin.end();
});
