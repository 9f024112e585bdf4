const MAX_PACKETS = 2 ** 24;
export const NONE = -1;

/** The packets that exist, by number. A flit is twice its packet's number, plus 1 for a tail. */
export class Packets {
  count = 0;
  to = new Int32Array(0);
  flits = new Int32Array(0);
  hops = new Int32Array(0);
  traced = new Int32Array(0);
  /** Links the packets that wait at one terminal, and the unused numbers. */
  next = new Int32Array(0);
  created = new Float64Array(0);
  private unused = NONE;

  create(to: number, flits: number, cycle: number, traced: boolean): number {
    if (this.unused === NONE) this.grow();
    const packet = this.unused;
    this.unused = this.next[packet];
    this.next[packet] = NONE;
    this.to[packet] = to;
    this.flits[packet] = flits;
    this.hops[packet] = 0;
    this.traced[packet] = Number(traced);
    this.created[packet] = cycle;
    this.count++;
    return packet;
  }

  release(packet: number): void {
    this.next[packet] = this.unused;
    this.unused = packet;
    this.count--;
  }

  private grow(): void {
    const [before, size] = [this.count, Math.max(1024, 2 * this.count)];
    if (size > MAX_PACKETS) {
      throw new Error(
        '16 million packets wait to enter the mesh, which is saturated. Offer less, shorten the run or use "fidelity: fast"',
      );
    }
    for (const name of ['to', 'flits', 'hops', 'traced', 'next'] as const) {
      const larger = new Int32Array(size);
      larger.set(this[name]);
      this[name] = larger;
    }
    const created = new Float64Array(size);
    created.set(this.created);
    this.created = created;
    for (let packet = before; packet < size - 1; packet++) this.next[packet] = packet + 1;
    this.next[size - 1] = NONE;
    this.unused = before;
  }
}
