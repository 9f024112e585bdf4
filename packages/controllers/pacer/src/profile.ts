/** What the counters and the power sensor have shown of a thread. Cycles are those of `paceOf`. */
export class Profile {
  /** Of each instruction, most recently. */
  cycles = 1;
  memoryTime = 0;
  /** The watts above idle for each unit of V²f, once they have been measured. */
  capacitance: number | undefined;
  /** The seconds that all its work so far would have taken at the top level. */
  work = 0;
  instructions = 0;

  /** Seconds for each instruction. */
  timeAt(pace: number): number {
    return this.cycles / pace + this.memoryTime;
  }

  count(instructions: number, cycles: number, memoryTime: number, topPace: number): void {
    this.cycles = cycles / instructions;
    this.memoryTime = memoryTime / instructions;
    this.work += instructions * this.timeAt(topPace);
    this.instructions += instructions;
  }
}
