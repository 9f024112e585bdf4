/** The child process that the relay's worker thread is to start. */
export interface Order {
  readonly command: readonly string[];
  readonly folder: string;
  readonly environment: NodeJS.ProcessEnv;
}

/** A message from the relay about the child. */
export interface News {
  readonly pid?: number;
  readonly bytes?: Uint8Array;
  /** How it ended, and the last that it wrote to standard error. */
  readonly ended?: string;
  readonly errors?: string;
}

export function killGroup(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}
