/** An instant or a span of simulated time, in whole picoseconds. */
export type Time = number;

export const NANOSECOND: Time = 1e3;
export const MICROSECOND: Time = 1e6;
export const MILLISECOND: Time = 1e9;
export const SECOND: Time = 1e12;

/** The last instant that a `number` holds exactly, a little past 9,007 s. */
export const END_OF_TIME: Time = Number.MAX_SAFE_INTEGER;

export const toSeconds = (time: Time): number => time / SECOND;

/** Rounds to a picosecond. Do so once per interval, never per cycle: 3 GHz is not 333 ps. */
export const fromSeconds = (seconds: number): Time => Math.round(seconds * SECOND);
