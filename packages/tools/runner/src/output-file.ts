import fs from 'node:fs';
import { causeOf } from '@wattloom/importers';
import { InputError, RunError } from '@wattloom/kernel';

/** A file that takes its name only when it is complete, so that a failure leaves the old one as it was. */
export class OutputFile {
  private readonly target: string;
  private readonly draft: string;
  private descriptor: number | undefined;

  constructor(private readonly path: string) {
    try {
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      this.target = existing?.isFile() ? fs.realpathSync(path) : path;
      // A device or a pipe cannot be replaced, so it is written to directly.
      this.draft = !existing || existing.isFile() ? `${this.target}.${process.pid}.part` : path;
      this.descriptor = fs.openSync(this.draft, 'w', existing?.mode);
    } catch (error) {
      throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
    }
  }

  write(data: Uint8Array | string): void {
    this.attempt((descriptor) => fs.writeFileSync(descriptor, data));
  }

  commit(): void {
    this.attempt(() => {
      this.close();
      if (this.draft !== this.target) fs.renameSync(this.draft, this.target);
    });
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.close();
    if (this.draft !== this.target) fs.rmSync(this.draft, { force: true });
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  private attempt(action: (descriptor: number) => void): void {
    try {
      if (this.descriptor === undefined) throw new Error('it is closed');
      action(this.descriptor);
    } catch (error) {
      this.discard();
      throw new RunError(`${this.path} cannot be written: ${causeOf(error)}.`);
    }
  }
}

/** Writes a whole file, or leaves the old one. */
export function writeOutput(path: string, chunks: Iterable<Uint8Array | string>): void {
  const file = new OutputFile(path);
  try {
    for (const chunk of chunks) file.write(chunk);
    file.commit();
  } finally {
    file.discard();
  }
}
