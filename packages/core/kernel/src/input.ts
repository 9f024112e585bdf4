import { z } from 'zod';
import { InputError } from './errors.js';

/** Turns data into bytes and back, so that a trace can carry it. Both sides may stream. */
export interface Codec<T> {
  encode(data: T): Iterable<Uint8Array>;
  /** `chunks` are those that `encode` gave, and can be iterated any number of times. */
  decode(chunks: Iterable<Uint8Array>): T;
}

/** A kind of data that comes from files, such as a workload or a floorplan. */
export interface InputKind<T> {
  readonly name: string;
  /** Needed only where the data is not plain JSON. */
  readonly codec?: Codec<T>;
}

export const inputKind = <T>(name: string, codec?: Codec<T>): InputKind<T> => ({ name, codec });

/** A file as a user names it. Further keys are options of its importer. */
export interface FileReference {
  readonly path: string;
  /** The importer's name, where the content does not tell. */
  readonly format?: string;
  readonly [option: string]: unknown;
}

/** Data that is already in memory, in place of a file. */
export interface Loaded<T> {
  readonly name: string;
  readonly data: T;
}

/** The value of an `input` option. The host loads it before any plugin starts. */
export class Input<T> {
  readonly isInput = true;

  constructor(
    readonly kind: InputKind<T>,
    /** Absent where the platform gave the data itself. */
    readonly file: FileReference | undefined,
    public loaded: Loaded<T> | undefined,
  ) {}

  /** The file's name, without its folder. */
  get name(): string {
    return this.content().name;
  }

  get data(): T {
    return this.content().data;
  }

  private content(): Loaded<T> {
    if (this.loaded) return this.loaded;
    throw new InputError(
      `"${this.file?.path}" was not loaded. Run the platform with @wattloom/runner, or pass { name, data } in place of the path`,
    );
  }
}

export const isInput = (value: unknown): value is Input<unknown> =>
  typeof value === 'object' && value !== null && 'isInput' in value;

/** An option that names a file. The plugin gets its parsed content, and never reads it itself. */
export function input<T>(
  kind: InputKind<T>,
): z.ZodType<Input<T>, string | FileReference | Loaded<T>> {
  const written = z.union([
    z.string().min(1),
    z.looseObject({ path: z.string().min(1), format: z.string().optional() }),
    z.object({ name: z.string(), data: z.custom<T>((data) => data !== undefined) }),
  ]);
  return written
    .transform((value) => {
      if (typeof value === 'string') return new Input(kind, { path: value }, undefined);
      return 'path' in value
        ? new Input(kind, value, undefined)
        : new Input(kind, undefined, value);
    })
    .meta({ input: kind.name });
}
