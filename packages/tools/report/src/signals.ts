import { toSeconds, type SignalInfo, type Time } from '@wattloom/kernel';
import type { Curve, Period } from './chart/charts.js';
import type { LayerMap } from './layers.js';
import { labelsOf } from './readings.js';
import { limitOf, POINTS_OF_A_SIGNAL, type Kept, type Recording } from './recording.js';

/** At most 20 bytes each in the file, which keeps a report under 10 MB. */
const POINTS_OF_A_REPORT = 400_000;
/** Those of grids come on top. They share their times, and take about 3 bytes each. */
const POINTS_OF_GRIDS = 300_000;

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
