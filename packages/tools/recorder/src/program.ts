import { InputError } from '@wattloom/kernel';

/** Where and how the program runs. */
export interface Surroundings {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Shows none of its output. Otherwise that goes to standard error. */
  readonly quiet?: boolean;
  /** Called when a run under callgrind begins, which may take minutes. */
  readonly onCounting?: () => void;
  /** Stops the program. */
  readonly signal?: AbortSignal;
}

export const unrunnable = (program: string, missing: boolean): InputError =>
  new InputError(
    `${program} cannot be run: ${missing ? 'there is no such program' : 'it is not an executable file'}.`,
  );

export const failureOf = (
  program: string,
  status?: number | null,
  signal?: string | null,
): string =>
  `${program} ${signal ? `was stopped by ${signal}` : `failed with status ${status}`}, so nothing was recorded.`;
