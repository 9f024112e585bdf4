import { log2, pow } from '@wattloom/kernel';
import { lineModulo, mix } from '../lines.js';

const { imul } = Math;

/** Where the lines of a core go. It has at least one bank. */
export interface Mapping {
  /** A line's set among those of the whole cache, which are numbered bank by bank. */
  setOf(high: number, low: number): number;
  /** The mapping after a change of banks. */
  onto(banks: readonly number[]): Mapping;
}

/** The paper's "address mod active banks". Nearly every line moves when their number changes. */
export class ModuloMapping implements Mapping {
  constructor(
    private readonly banks: readonly number[],
    private readonly sets: number,
  ) {}

  setOf(high: number, low: number): number {
    const { banks, sets } = this;
    const place = lineModulo(high, low, banks.length * sets);
    const set = (place / banks.length) | 0;
    return banks[place - set * banks.length] * sets + set;
  }

  onto(banks: readonly number[]): Mapping {
    return new ModuloMapping(banks, this.sets);
  }
}

const NONE = 0xffff;
const SLOTS_PER_BANK = 32;
/** Odd, so that it visits every slot, and near the golden ratio, so that it spreads evenly. */
const STRIDE = 0x9e3779b1 | 0;

/** Lines fall into slots, which are dealt evenly to the banks. A change moves the fewest slots. */
export class StableMapping implements Mapping {
  private constructor(
    private readonly slots: Uint16Array,
    private readonly sets: number,
    private readonly allBanks: number,
  ) {}

  static over(banks: readonly number[], sets: number, allBanks: number): Mapping {
    const length = pow(2, Math.ceil(log2(SLOTS_PER_BANK * allBanks)));
    const slots = new Uint16Array(length).map((_, slot) => banks[slot % banks.length]);
    return new StableMapping(slots, sets, allBanks);
  }

  setOf(high: number, low: number): number {
    const { slots, sets } = this;
    const set = lineModulo(high, low, sets);
    // Consecutive lines of one set take consecutive slots, so an array fills the banks evenly.
    const slot = (((low >>> 0) / sets) | 0) + imul(set, STRIDE) + (high === 0 ? 0 : mix(high));
    return slots[slot & (slots.length - 1)] * sets + set;
  }

  onto(banks: readonly number[]): Mapping {
    const slots = this.slots.slice();
    const held = new Int32Array(this.allBanks);
    for (const bank of slots) held[bank]++;
    const room = new Int32Array(this.allBanks);
    banks
      .toSorted((a, b) => held[b] - held[a])
      .forEach((bank, rank) => (room[bank] = Math.ceil((slots.length - rank) / banks.length)));
    for (let index = 0; index < slots.length; index++) {
      const slot = imul(index, STRIDE) & (slots.length - 1);
      if (room[slots[slot]] > 0) room[slots[slot]]--;
      else slots[slot] = NONE;
    }
    const takers = banks.filter((bank) => room[bank] > 0);
    for (let slot = 0, turn = 0; slot < slots.length; slot++) {
      if (slots[slot] !== NONE) continue;
      turn %= takers.length;
      slots[slot] = takers[turn];
      if (--room[takers[turn]] === 0) takers.splice(turn, 1);
      else turn++;
    }
    return new StableMapping(slots, this.sets, this.allBanks);
  }
}
