import { FloorplanFile } from '@wattloom/contracts';
import { duration, toSeconds, type Metrics, type SignalInfo, type Time } from '@wattloom/kernel';
import { childOf, openingOf, type Assumption, type Prepared } from '@wattloom/runner';
import type { TraceEvent } from '@wattloom/trace';
import type { Curve, Period } from './chart/charts.js';
import { Floorplans } from './floorplans.js';
import { Frames } from './frames.js';
import { JobLog } from './job-log.js';
import { isOfCells, Layout, LAYOUT, type LayerMap } from './layers.js';
import { lookOf } from './looks.js';
import { labelsOf, Readings, type Interval } from './readings.js';
import { FEWEST_POINTS, Track } from './thinning.js';

const POINTS_OF_A_SIGNAL = 2 ** 17;
const POINTS_OF_A_TRACK = 2 ** 13;
/** At most 20 bytes each in the file, which keeps a report under 10 MB. */
const POINTS_OF_A_REPORT = 400_000;
/** Those of grids come on top. They share their times, and take about 3 bytes each. */
const POINTS_OF_GRIDS = 300_000;
const MOST_WARNINGS = 100;

const limitOf = (tracks: number, share: number): number =>
  Math.max(FEWEST_POINTS, Math.min(POINTS_OF_A_TRACK, Math.floor(share / tracks)));

interface Kept {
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
    else if (event.type === 'input') this.floorplans.take(event);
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

export interface Signal extends SignalInfo, Partial<LayerMap> {
  readonly curves: readonly Curve[];
}

function curvesOf({ info, tracks, sampled }: Kept, share: number, end: Time): Curve[] {
  return tracks.map((track, index) => {
    track.fit(limitOf(tracks.length, share));
    const steps = {
      times: track.points.times.map(toSeconds),
      values: track.points.values.map((value) => (Number.isNaN(value) ? null : value)),
      end: toSeconds(info.shape === 'mean' ? sampled[index] : end),
      thinned: toSeconds(track.width) || undefined,
    };
    return { name: labelsOf(info)[index], steps };
  });
}

/** A slot that no job has used has a name such as `gzip#7/0`, and no sample. */
const isUsed = ({ name, steps }: Curve) => steps.times.length > 0 || !/#\d+\/\d+$/.test(name);

/** The signals of each run that have any sample, thinned so that together they fit a report. */
export function signalsOf(recordings: readonly Recording[]): Signal[][] {
  const all = recordings.flatMap(({ signals }) => signals);
  const pointsAt = (share: number) =>
    all
      .flatMap(({ tracks }) =>
        tracks.map(({ points }) => Math.min(points.times.length, limitOf(tracks.length, share))),
      )
      .reduce((sum, count) => sum + count, 0);
  let share = POINTS_OF_A_SIGNAL;
  while (share > 1 && pointsAt(share) > POINTS_OF_A_REPORT) share /= Math.SQRT2;
  const ofGrid = POINTS_OF_GRIDS / recordings.flatMap(({ grids }) => grids).length;
  return recordings.map(({ signals, grids, end, floorplans, layout }) => [
    ...signals
      .filter(({ tracks }) => tracks.some(({ points }) => points.times.length > 0))
      .flatMap((kept): Signal[] => {
        const [{ info }, curves] = [kept, curvesOf(kept, share, end).filter(isUsed)];
        const maps = layout.ofBlocks(curves) ?? [
          { curves, blocks: floorplans.blocksOf(info.labels) },
        ];
        return maps.map((map) => ({ ...info, ...map }));
      }),
    ...grids.flatMap(({ info, frames }) =>
      layout
        .ofCells(info, (cells) => frames.fewer(Math.floor(ofGrid / cells)), end)
        .map((map) => ({ ...info, ...map })),
    ),
  ]);
}

export function periodOf(recordings: readonly Recording[]): Period {
  const end = Math.max(...recordings.map((recording) => recording.end));
  const { from = 0, to = end } = recordings[0].interval;
  return { from: toSeconds(from), to: toSeconds(Math.max(Math.min(to, end), from + 1)) };
}
