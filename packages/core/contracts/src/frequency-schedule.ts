import { inputKind, type Time } from '@wattloom/kernel';

/** A stretch of a recorded run. The lists are by core. */
export interface ScheduleLine {
  readonly duration: Time;
  readonly frequencies: readonly number[];
  /** What each core ran in this stretch, where that was recorded. */
  readonly instructions?: readonly number[];
}

/** The clocks that the cores had in a recorded run. */
export interface FrequencySchedule {
  readonly lines: readonly ScheduleLine[];
}

export const FrequencyScheduleFile = inputKind<FrequencySchedule>('frequency schedule');
