import { actuator, inputKind, token } from '@wattloom/kernel';

/** The bytes of one miss in the last cache, unless a model of the cache has another line size. */
export const LINE_BYTES = 64;

/** The fields of an address. A `bank` is one within its `group`. */
export type AddressField = 'row' | 'channel' | 'rank' | 'group' | 'bank' | 'column';

/**
 * DRAM timings in clock cycles, by their names in JEDEC's standards. `RL` and `WL` are the read and
 * the write latency.
 */
export type DramTimings = Readonly<
  Record<
    | 'burst'
    | 'RL'
    | 'WL'
    | 'tRCD'
    | 'tRP'
    | 'tRAS'
    | 'tRFC'
    | 'tREFI'
    | 'tRRD_S'
    | 'tFAW'
    | 'tWTR_S'
    | 'tWR'
    | 'tRTP'
    | 'tCCD_S'
    | 'tCCD_L'
    | 'tRTRS',
    number
  >
>;

/** The data sheet of a memory, and the settings of its controllers. */
export interface DramDevice {
  /** Seconds of one cycle. */
  readonly cycle: number;
  /** The number of channels. */
  readonly channels: number;
  /** Ranks in each channel. */
  readonly ranks: number;
  /** Bank groups in each rank. */
  readonly groups: number;
  /** Banks in each group. */
  readonly banks: number;
  /** The bytes of one request. */
  readonly requestBytes: number;
  /** How many requests' worth of bytes one row holds. */
  readonly columns: number;
  /** The fields of an address, from its highest bits to its lowest. */
  readonly mapping: readonly AddressField[];
  /** Its timings, in cycles. */
  readonly timings: DramTimings;
  /** Whether a refresh stops one bank, and not a rank. `tRFC` and `tREFI` are then that bank's. */
  readonly refreshesBanks: boolean;
  /** Whether a row is closed after each request. */
  readonly closesRows: boolean;
  /** Whether a row command and a column command can share a cycle, as in HBM. */
  readonly hasTwoCommandBuses: boolean;
  /** How many requests a channel's queue holds. */
  readonly queue: number;
  /** How many commands a bank's queue holds. */
  readonly bankQueue: number;
  /**
   * The watts of one rank at each IDD current of its data sheet: the supply times the current times
   * the number of devices.
   */
  readonly watts: Readonly<Record<'IDD0' | 'IDD2N' | 'IDD3N' | 'IDD4R' | 'IDD4W' | 'IDD5', number>>;
}

/** For an option that names a memory's configuration: `input(DramFile)`. */
export const DramFile = inputKind<DramDevice>('memory configuration');

/** The memory's counters since time 0. */
export interface MemoryReading {
  /** The bytes that were read. */
  readonly readBytes: number;
  /** The bytes that were written. */
  readonly writtenBytes: number;
  /** Seconds from request to answer, summed over every `LINE_BYTES` bytes that were read. */
  readonly waited: number;
  /** The memory's energy. */
  readonly joules: number;
}

/** The data sheet of the memory at one clock, for its present mix of reads and writes. */
export interface MemoryLevel {
  /** The memory's clock, in hertz. */
  readonly frequency: number;
  /** The bytes a second that its buses can carry. */
  readonly peak: number;
  /** The most bytes a second that it can sustain. */
  readonly saturation: number;
  /**
   * The seconds that a read takes at a load in bytes a second. At `saturation` and above, it is
   * infinite.
   */
  latency(bandwidth: number): number;
  /** Its power at a load in bytes a second. */
  watts(bandwidth: number): number;
}

/** The main memory's counters, and its latency and power at each clock. */
export interface MemorySensor {
  /** The memory's clocks, from slowest to fastest. */
  readonly levels: readonly MemoryLevel[];
  /** The index of the present level. */
  readonly level: number;
  /** The bytes a second that it moves now. */
  readonly bandwidth: number;
  /** The bytes that one miss reads: the cache's line size, or else `LINE_BYTES`. */
  readonly line?: number;
  /** The counters since time 0. */
  read(): MemoryReading;
  /**
   * The seconds of a core's `memoryTime` counter that were added by the memory's load, its clock
   * and the mesh.
   */
  delayed(core: number): number;
}

/** List it under `needs`. The plugin dram provides it. */
export const MemorySensor = token<MemorySensor>('MemorySensor', 'dram');

/** Sets the main memory's clock. */
export interface MemoryClock {
  /**
   * Switches to the level with this index in `MemorySensor.levels`. Cores that use the memory stall
   * meanwhile.
   */
  setLevel(level: number): void;
}

/** List it under `drives`. The plugin dram provides it. */
export const MemoryClock = actuator<MemoryClock>('MemoryClock', 'dram');

/** The recent traffic from the last-level cache to the memory. */
export interface CacheTraffic {
  /** Misses a second. */
  readonly reads: number;
  /** Write-backs a second. */
  readonly writes: number;
  /** The bytes of one miss or write-back. */
  readonly line: number;
  /** Each tile's part of the traffic. Only the ratios matter. */
  readonly tiles: ArrayLike<number>;
}

/** Connects a model of the last-level cache to the main memory. */
export interface MainMemory {
  /**
   * Tells the memory the cache's traffic. On a platform with cores, the rate of reads comes from
   * their phases, and only the share of writes and the tiles are taken from here.
   */
  offer(traffic: CacheTraffic): void;
  /**
   * The seconds that the memory now adds to each miss of a core. They are already in the core's
   * stalls, so do not add them again.
   */
  delayOf(core: number): number;
  /**
   * For a cache without cores: the seconds added to each miss at a load in bytes a second. At
   * saturation and above, it is infinite.
   */
  delayAt(bandwidth: number): number;
}

/** List it under `drives`. The plugin dram provides it. */
export const MainMemory = actuator<MainMemory>('MainMemory', 'dram');
