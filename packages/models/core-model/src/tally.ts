import { totalCpi, type Counters, type Phase, type StackCounts } from '@wattloom/contracts';

/** What a core has run since it last booked. It is reused, since V8 allocates each fraction that it passes to a function. */
export interface Stretch {
  seconds: number;
  instructions: number;
  cycles: number;
}

/** One core's counters. It copies what it needs of the load, since phases come in too many shapes for V8 to read them fast. */
export class Tally {
  instructions = 0;
  /** The load's cycles and seconds of memory stalls, for each instruction. */
  cpi = 0;
  memoryEach = 0;
  private l1Each = 0;
  private l2Each = 0;
  private branchEach = 0;
  private cacheEach = 0;
  private busyTime = 0;
  private cycles = 0;
  private memoryTime = 0;
  private l1Misses = 0;
  private l2Misses = 0;
  private branchCycles = 0;
  private cacheCycles = 0;
  private spinTime = 0;
  private spinInstructions = 0;

  takeUp({ cpi, memoryTime, l1Misses, l2Misses }: Phase): void {
    this.cpi = totalCpi(cpi);
    this.memoryEach = memoryTime;
    this.l1Each = l1Misses;
    this.l2Each = l2Misses;
    this.branchEach = cpi.branch;
    this.cacheEach = cpi.cache;
  }

  book({ seconds, instructions, cycles }: Stretch, isSpinning: boolean): void {
    this.instructions += instructions;
    this.busyTime += seconds;
    this.cycles += cycles;
    this.memoryTime += instructions * this.memoryEach;
    this.l1Misses += instructions * this.l1Each;
    this.l2Misses += instructions * this.l2Each;
    if (isSpinning) {
      this.spinTime += seconds;
      this.spinInstructions += instructions;
    } else {
      this.branchCycles += instructions * this.branchEach;
      this.cacheCycles += instructions * this.cacheEach;
    }
  }

  /** Writes a core's counters as they would be with the stretch booked. */
  read({ seconds, instructions, cycles }: Stretch, into: Counters, core: number): void {
    into.instructions[core] = this.instructions + instructions;
    into.busyTime[core] = this.busyTime + seconds;
    into.cycles[core] = this.cycles + cycles;
    into.memoryTime[core] = this.memoryTime + instructions * this.memoryEach;
    into.l1Misses[core] = this.l1Misses + instructions * this.l1Each;
    into.l2Misses[core] = this.l2Misses + instructions * this.l2Each;
  }

  readStack({ seconds, instructions }: Stretch, isSpinning: boolean): StackCounts {
    const work = isSpinning ? 0 : instructions;
    return {
      branchCycles: this.branchCycles + work * this.branchEach,
      cacheCycles: this.cacheCycles + work * this.cacheEach,
      spinTime: this.spinTime + (isSpinning ? seconds : 0),
      spinInstructions: this.spinInstructions + (isSpinning ? instructions : 0),
    };
  }
}
