import { isWatched } from '@wattloom/runner';
import { CommanderError } from 'commander';
import { interruptStatus } from './interrupt.js';
import { createProgram } from './program.js';
import { complain, write } from './terminal.js';

/** How long a plugin's timer or socket may keep the process alive after the command. */
const LINGER_MILLISECONDS = 500;

/** Node would print the line that threw, and that may be the whole bundle. */
function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.name === 'RunError' ? error.message : (error.stack ?? error.message);
}

/** Runs the command as the whole process, which ends with it. */
export async function runAsProcess(args: readonly string[]): Promise<void> {
  process.on('uncaughtException', (error) => {
    if (isWatched()) return;
    complain(describeFault(error));
    process.exit(1);
  });
  process.exitCode = await main(args);
  const leave = () => write('', () => process.stderr.write('', () => process.exit()));
  setTimeout(leave, LINGER_MILLISECONDS).unref();
}

/** Runs the command, and returns its exit status: 0 done, 1 a run or a check failed, 2 bad input. */
export async function main(args: readonly string[]): Promise<number> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // Whoever closed the pipe, such as `head`, has read all they want.
    if (error.code !== 'EPIPE') complain(`the output cannot be written: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? (process.exitCode ?? 0) : 1);
  });
  process.stderr.on('error', () => undefined);
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const { isInputError, isRunError } = await import('@wattloom/kernel');
    if (!isInputError(error) && !isRunError(error)) throw error;
    complain(error.message);
    return interruptStatus() ?? (isInputError(error) ? 2 : 1);
  }
}
