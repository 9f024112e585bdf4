import type { Options } from './options.js';

export type RouterDesign = Pick<Options, 'virtualChannels' | 'bufferFlits'>;

/** Route, channel allocation, switch allocation, switch and link. */
export const HOP_CYCLES = 5;
/** From a terminal into its router's buffer. */
export const INJECTION_CYCLES = 2;
/** From spending a credit until it can be spent again. */
const CREDIT_LOOP = 5;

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
  // A channel is held through route and allocation, and longer where the head must first move on
  // to free the next buffer.
  const held = tailLag(flits, design) + 3 + Math.max(0, Math.min(4, flits + 3 - bufferFlits));
  return Math.max(flits, held / virtualChannels);
}

/** Cycles for which a packet claims its terminal, which sends one at a time. */
export function terminalCycles(flits: number, design: RouterDesign): number {
  const sending = flits > design.bufferFlits ? tailLag(flits, design) + 1 : flits;
  return Math.max(sending, portCycles(flits, design));
}
