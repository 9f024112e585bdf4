import { formatQuantity } from '@wattloom/kernel';

const seconds = (nanoseconds: number) =>
  formatQuantity(Number((nanoseconds / 1e9).toPrecision(2)), 's');

/** Gathers what a recording could not follow. Times are in nanoseconds. */
export class Doubts {
  private readonly constructs = new Set<string>();
  private readonly unrecorded = new Map<'program' | 'threads', number>();

  /** A way to wait that is not followed, or only where a thread happened to block. */
  construct(name: string): void {
    this.constructs.add(name);
  }

  unseen(what: 'program' | 'threads', cpu: number): void {
    this.unrecorded.set(what, (this.unrecorded.get(what) ?? 0) + cpu);
  }

  warnings(): string[] {
    const causes = {
      program:
        'A program did not load the recorder, as it is static, is set-uid or was given a cleared environment.',
      threads: 'Some threads were not made by pthread_create.',
    };
    return [
      ...[...this.unrecorded].map(
        ([what, cpu]) =>
          `${causes[what]} ${seconds(cpu)} of CPU time are therefore recorded as one thread, with no waits.`,
      ),
      ...(this.constructs.size > 0
        ? [
            `The recording cannot follow ${[...this.constructs].sort().join(', or ')}. Threads may overlap more than they really can.`,
          ]
        : []),
    ];
  }
}
