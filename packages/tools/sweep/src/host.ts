import type { Catalogue } from '@wattloom/runner';

/** The program that makes the runs. `@wattloom/cli` exports its own as `host`. */
export interface Host {
  readonly catalogue: Catalogue;
  /** The path of a module whose default export is `threadOf(catalogue)`. */
  readonly thread: string;
  /** Changes whenever the results of its plugins could. */
  readonly version: string;
}
