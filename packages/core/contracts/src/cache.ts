import { actuator, InputError, inputKind, token, type Codec, type Time } from '@wattloom/kernel';

/** What an access does. A `fetch` reads an instruction. */
export const ACCESS = { read: 0, write: 1, fetch: 2 } as const;

/** Consecutive accesses, in columns of one length. An address is `high` · 2³² + `low`, so it is exact. */
export interface AccessBatch {
  readonly low: Uint32Array;
  readonly high: Uint32Array;
  /** In bytes. */
  readonly sizes: Uint16Array;
  /** Values of `ACCESS`. */
  readonly kinds: Uint8Array;
}

/** The memory accesses of one program, which may be far more than memory holds. */
export interface AddressTrace {
  readonly length: number;
  /** Each call starts again. A batch is valid only until the next one is asked for. */
  batches(): Iterable<AccessBatch>;
}

const ACCESS_BYTES = 11;
const LENGTH_BYTES = 8;

function columnsOf(buffer: ArrayBufferLike): AccessBatch {
  const count = buffer.byteLength / ACCESS_BYTES;
  return {
    low: new Uint32Array(buffer, 0, count),
    high: new Uint32Array(buffer, 4 * count, count),
    sizes: new Uint16Array(buffer, 8 * count, count),
    kinds: new Uint8Array(buffer, 10 * count, count),
  };
}

/** The length, then one chunk for each batch, which holds its columns one after another. */
const addressCodec: Codec<AddressTrace> = {
  *encode(trace) {
    yield new Uint8Array(Float64Array.of(trace.length).buffer);
    for (const batch of trace.batches()) {
      const bytes = new Uint8Array(batch.low.length * ACCESS_BYTES);
      const columns = columnsOf(bytes.buffer);
      for (const name of ['low', 'high', 'sizes', 'kinds'] as const) columns[name].set(batch[name]);
      yield bytes;
    }
  },
  decode(chunks) {
    let [length, found] = [NaN, 0];
    for (const chunk of chunks) {
      if (chunk.length === LENGTH_BYTES) length = new Float64Array(new Uint8Array(chunk).buffer)[0];
      else found += chunk.length % ACCESS_BYTES === 0 ? chunk.length / ACCESS_BYTES : NaN;
    }
    if (found !== length) throw new InputError('its addresses are incomplete.');
    return {
      length,
      *batches() {
        for (const chunk of chunks)
          if (chunk.length !== LENGTH_BYTES) yield columnsOf(new Uint8Array(chunk).buffer);
      },
    };
  },
};

export const AddressFile = inputKind<AddressTrace>('address trace', addressCodec);

/** The cache's counters since time 0, with one entry per core. */
export interface CacheReading {
  /** When they were last brought up to date. */
  readonly time: Time;
  readonly accesses: Float64Array;
  readonly misses: Float64Array;
  /** Seconds from request to answer, summed over the accesses. */
  readonly waited: Float64Array;
  /** Of the whole cache, by its data sheet. `PowerMeter` also sees what heat adds. */
  readonly joules: number;
}

/** The monitors and the data sheet of a banked last-level cache. */
export interface Cache {
  readonly banks: number;
  readonly cores: number;
  /** What one powered bank leaks, in watts. The cache's full power is that of all its banks. */
  readonly bankPower: number;
  /** Whether a core has work that may reach the cache. */
  isUsed(core: number): boolean;
  /** The banks that hold a core's lines, nearest first. */
  banksOf(core: number): readonly number[];
  /** The tile that a bank lies on. Banks are numbered row by row. */
  tileOf(bank: number): number;
  read(): CacheReading;
}

export const Cache = token<Cache>('Cache', 's-nuca');

/** Cores that share a number of banks. */
export interface CacheShare {
  readonly cores: readonly number[];
  readonly banks: number;
}

export interface CacheBanks {
  /**
   * Gives each share the banks nearest to its cores, and gates the rest. A core that has no bank
   * goes to memory for every access.
   */
  allocate(shares: readonly CacheShare[]): void;
}

export const CacheBanks = actuator<CacheBanks>('CacheBanks', 's-nuca', 50);
