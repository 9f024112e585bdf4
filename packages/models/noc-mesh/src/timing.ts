import { pow } from '@wattloom/kernel';
import type { Options } from './options.js';

export type RouterDesign = Pick<Options, 'virtualChannels' | 'bufferFlits'>;

/** Route, channel allocation, switch allocation, switch and link. */
export const HOP_CYCLES = 5;
/** From a terminal into its router's buffer. */
export const INJECTION_CYCLES = 2;
/** From spending a credit until it can be spent again. */
const CREDIT_LOOP = 5;
/** Heads take a free channel even if its buffer is full, so n channels serve as n^0.85. It is fitted. */
const CHANNEL_GAIN = 0.85;

/** Cycles from a lone packet's head to its tail. Buffers shorter than the credit loop stall it. */
export function tailLag(flits: number, { bufferFlits }: RouterDesign): number {
  const stall = Math.max(0, CREDIT_LOOP - bufferFlits);
  return flits - 1 + stall * Math.floor((flits - 1) / bufferFlits);
}

/** The cycles that a packet takes over `hops` links of an empty mesh. */
export const zeroLoadCycles = (hops: number, flits: number, design: RouterDesign): number =>
  INJECTION_CYCLES + HOP_CYCLES * (hops + 1) + tailLag(flits, design);

/** Cycles for which a packet claims a port: its link, or its share of the virtual channels. */
export function portCycles(flits: number, design: RouterDesign): number {
  const { virtualChannels, bufferFlits } = design;
  // A channel is held through route and allocation, and a short buffer then waits for its credits.
  const starved = Math.max(0, Math.min(CREDIT_LOOP, flits + 3) - bufferFlits);
  const held = tailLag(flits, design) + 3 + starved;
  return Math.max(flits, held / pow(virtualChannels, CHANNEL_GAIN));
}

/** Cycles for which a packet claims its terminal, which sends one at a time. */
export function terminalCycles(flits: number, design: RouterDesign): number {
  const sending = flits > design.bufferFlits ? tailLag(flits, design) + 1 : flits;
  return Math.max(sending, portCycles(flits, design));
}
