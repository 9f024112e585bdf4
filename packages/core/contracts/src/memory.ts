import { actuator, inputKind, token } from '@wattloom/kernel';

/** The bytes of one miss in the last cache. */
export const LINE_BYTES = 64;

/** The fields of an address. A `bank` is one within its `group`. */
export type AddressField = 'row' | 'channel' | 'rank' | 'group' | 'bank' | 'column';

/** In cycles, by their names in JEDEC's standards. `RL` and `WL` are from a command to its data. */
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
  readonly channels: number;
  /** In each channel, in each rank, and in each group. */
  readonly ranks: number;
  readonly groups: number;
  readonly banks: number;
  /** The bytes of one request, and the requests that one row holds. */
  readonly requestBytes: number;
  readonly columns: number;
  /** From the highest bits of an address to the lowest. */
  readonly mapping: readonly AddressField[];
  readonly timings: DramTimings;
  /** Whether a refresh stops one bank, and not a rank. `tRFC` and `tREFI` are then that bank's. */
  readonly refreshesBanks: boolean;
  /** Whether a row is closed after each request. */
  readonly closesRows: boolean;
  /** Whether a row command and a column command can share a cycle, as in HBM. */
  readonly hasTwoCommandBuses: boolean;
  /** The requests that a channel's queue holds, and the commands that a bank's does. */
  readonly queue: number;
  readonly bankQueue: number;
  /** The watts of one rank in each test of its data sheet: the supply, times the current, times its devices. */
  readonly watts: Readonly<Record<'IDD0' | 'IDD2N' | 'IDD3N' | 'IDD4R' | 'IDD4W' | 'IDD5', number>>;
}

export const DramFile = inputKind<DramDevice>('memory configuration');

/** The memory's counters since time 0. */
export interface MemoryReading {
  readonly readBytes: number;
  readonly writtenBytes: number;
  /** Seconds from request to answer, summed over the lines that were read. */
  readonly waited: number;
  readonly joules: number;
}

/** The data sheet of the memory at one clock, for its present mix of reads and writes. */
export interface MemoryLevel {
  readonly frequency: number;
  /** The bytes a second of its buses, and the most that it sustains. */
  readonly peak: number;
  readonly saturation: number;
  /** The seconds of a read at so many bytes a second. From saturation on, it is infinite. */
  latency(bandwidth: number): number;
  watts(bandwidth: number): number;
}

/** The monitors and the data sheet of the main memory. */
export interface MemorySensor {
  /** From slowest to fastest. */
  readonly levels: readonly MemoryLevel[];
  readonly level: number;
  /** The bytes a second that it moves now. */
  readonly bandwidth: number;
  read(): MemoryReading;
  /** The part of a core's `memoryTime` counter that the memory's load, its clock and the mesh added. */
  delayed(core: number): number;
}

export const MemorySensor = token<MemorySensor>('MemorySensor', 'dram');

export interface MemoryClock {
  /** Cores that are missing the cache stall while the clock changes. */
  setLevel(level: number): void;
}

export const MemoryClock = actuator<MemoryClock>('MemoryClock', 'dram');

/** What a last cache has lately sent to the memory. */
export interface CacheTraffic {
  /** Misses and write-backs a second, each of `line` bytes. */
  readonly reads: number;
  readonly writes: number;
  readonly line: number;
  /** Each tile's part of them, in any unit. */
  readonly tiles: ArrayLike<number>;
}

/** The main memory as the last cache sees it. */
export interface MainMemory {
  /** Where there are cores, their phases give the reads, and this gives only the mix and the places. */
  offer(traffic: CacheTraffic): void;
  /** The seconds that it now adds to each miss of a core. It adds them to the core's stalls itself. */
  delayOf(core: number): number;
  /** For a cache without cores: the same at so many bytes a second. From saturation on, it is infinite. */
  delayAt(bandwidth: number): number;
}

export const MainMemory = actuator<MainMemory>('MainMemory', 'dram');
