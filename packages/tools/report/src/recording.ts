import { FloorplanFile } from '@wattloom/contracts';
import { duration, type Metrics, type SignalInfo, type Time } from '@wattloom/kernel';
import { childOf, openingOf, type Assumption, type Prepared } from '@wattloom/runner';
import type { InputEvent, TraceEvent } from '@wattloom/trace';
import { Floorplans } from './floorplans.js';
import { Frames } from './frames.js';
import { JobLog } from './job-log.js';
import { isOfCells, Layout, LAYOUT } from './layers.js';
import { lookOf } from './looks.js';
import { labelsOf, Readings, type Interval } from './readings.js';
import { FEWEST_POINTS, Track } from './thinning.js';

export const POINTS_OF_A_SIGNAL = 2 ** 17;
const POINTS_OF_A_TRACK = 2 ** 13;
const MOST_WARNINGS = 100;

/** The points for each of so many tracks, which have `share` together. */
export const limitOf = (tracks: number, share: number): number =>
  Math.max(FEWEST_POINTS, Math.min(POINTS_OF_A_TRACK, Math.floor(share / tracks)));

export interface Kept {
  readonly info: SignalInfo;
  readonly tracks: readonly Track[];
  /** When each was last sampled. */
  readonly sampled: Float64Array;
}

/** What a report needs of one run. Its memory does not grow with the length of the run. */
export class Recording {
  platform: unknown;
  versions: Readonly<Record<string, string>> = {};
  metrics: Metrics = {};
  units: Readonly<Record<string, string>> = {};
  readonly warnings: string[] = [];
  assumptions: readonly Assumption[] = [];
  readonly signals: Kept[] = [];
  readonly floorplans = new Floorplans();
  readonly layout = new Layout();
  readonly grids: { info: SignalInfo; frames: Frames }[] = [];
  readonly jobs: JobLog;
  end: Time = 0;
  /** The checksum of each input's data, by its id. */
  readonly digests = new Map<string, number>();
  /** Whether its metrics are those of a whole run, and not of one that was interrupted or damaged. */
  isWhole = false;
  private warmup: Time | undefined;
  private readonly readings = new Readings();

  constructor(
    readonly name: string,
    readonly interval: Interval = {},
  ) {
    const warmup = () => duration().safeParse(childOf(this.platform, 'warmup')).data ?? 0;
    this.jobs = new JobLog(interval, () => (this.warmup ??= warmup()));
  }

  /** For a run that is about to start, whose listener hears neither header nor inputs. */
  static of(name: string, prepared: Prepared): Recording {
    const recording = new Recording(name);
    const inputs = prepared.inputs.filter(({ kind }) => kind.name === FloorplanFile.name);
    for (const event of openingOf({ ...prepared, inputs })) recording.listener(event);
    return recording;
  }

  /** Takes the events of a trace, or those of a run. */
  readonly listener = (event: TraceEvent): void => {
    if ('time' in event) this.end = Math.max(this.end, event.time);
    if (event.type === 'sample') this.readings.read(event);
    else if (event.type === 'signal') this.open(event);
    else if (event.type === 'input') this.take(event);
    else if (event.type === 'header')
      ({
        platform: this.platform,
        versions: this.versions,
        assumptions: this.assumptions = [],
      } = event);
    else if (event.type === 'results') {
      ({ metrics: this.metrics, units: this.units } = event);
      this.isWhole = !event.interrupted;
    } else if (event.type === 'warning' && this.warnings.length < MOST_WARNINGS)
      this.warnings.push(event.text);
  };

  private take(input: InputEvent): void {
    const { crc32 } = process.getBuiltinModule('node:zlib');
    this.digests.set(input.id, crc32(input.data, this.digests.get(input.id)));
    this.floorplans.take(input);
  }

  private open(info: SignalInfo): void {
    const { from = 0, to = Infinity } = this.interval;
    const labels = labelsOf(info);
    if (info.name === LAYOUT)
      return this.readings.open(info, (index, value) => this.layout.take(labels[index], value));
    const ofJobs = this.jobs.readerOf(info);
    if (ofJobs) return this.readings.open(info, ofJobs);
    if (isOfCells(info)) {
      const frames = new Frames(labels.length, this.interval);
      this.grids.push({ info, frames });
      return this.readings.open(info, (index, value, time) => frames.add(index, value, time));
    }
    const holds = lookOf(info).style !== 'slopes';
    const tracks = labels.map(() => new Track(limitOf(labels.length, POINTS_OF_A_SIGNAL), holds));
    const sampled = new Float64Array(labels.length);
    this.signals.push({ info, tracks, sampled });
    // One point on either side of the interval is kept, so that curves reach its edges.
    this.readings.open(info, (index, value, time, since) => {
      if (sampled[index] > to) return;
      if (since <= from) tracks[index].clear();
      tracks[index].add(since, Number.isFinite(value) ? value : NaN);
      sampled[index] = time;
    });
  }
}
