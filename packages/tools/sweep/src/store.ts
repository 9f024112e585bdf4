import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { causeOf } from '@wattloom/importers';
import { InputError, RunError } from '@wattloom/kernel';
import { digestOf } from './runs/digest.js';
import { parseResult, type Result } from './runs/result.js';

/** A failure has a file of its own, so that it can never replace a result. */
const [DONE, FAILED] = ['.done', '.failed'];

const sealOf = (key: string, json: string) => digestOf(key + json);

/**
 * A folder with one file for each point that has finished, named by its key. A file appears whole or
 * not at all, so any number of processes may share a store, and be killed at any time.
 */
export class Store {
  constructor(readonly folder: string) {}

  /** Fails now where nothing could be saved later. */
  create(): void {
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.accessSync(this.folder, fs.constants.W_OK);
    } catch (error) {
      throw new InputError(
        `${this.folder} cannot be written: ${causeOf(error)}. Name another folder with --store.`,
      );
    }
  }

  /** A damaged file counts as missing. */
  get(key: string): Result | undefined {
    return this.read(key, DONE) ?? this.read(key, FAILED);
  }

  isDone(key: string): boolean {
    return this.read(key, DONE) !== undefined;
  }

  put(key: string, result: Result): void {
    const file = this.fileOf(key, 'error' in result ? FAILED : DONE);
    // Process ids repeat among machines that share a disk.
    const draft = `${file}.${randomUUID()}.part`;
    const json = JSON.stringify(result);
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(draft, `${json}\n${sealOf(key, json)}\n`);
      fs.renameSync(draft, file);
      if (!('error' in result)) fs.rmSync(this.fileOf(key, FAILED), { force: true });
    } catch (error) {
      throw new RunError(`${this.folder} cannot be written: ${causeOf(error)}.`);
    }
  }

  /** Takes a result out of use. Its file stays, under another name. */
  retire(key: string): void {
    try {
      fs.renameSync(this.fileOf(key, DONE), this.fileOf(key, `.${randomUUID()}.old`));
    } catch (error) {
      if (!this.isDone(key)) return;
      throw new RunError(`${this.folder} cannot be written: ${causeOf(error)}.`);
    }
  }

  private fileOf(key: string, ending: string): string {
    return path.join(this.folder, key.slice(0, 2), key + ending);
  }

  private read(key: string, ending: string): Result | undefined {
    const file = this.fileOf(key, ending);
    if (!fs.existsSync(file)) return undefined;
    try {
      const [json, seal] = fs.readFileSync(file, 'utf8').split(/\r?\n/);
      return seal === sealOf(key, json) ? parseResult(json) : undefined;
    } catch (error) {
      throw new InputError(`${file} cannot be read: ${causeOf(error)}.`);
    }
  }
}
