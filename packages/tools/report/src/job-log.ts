import { Distribution } from '@wattloom/contracts';
import { toSeconds, type SignalInfo, type Time } from '@wattloom/kernel';
import type { Chart, Period } from './chart/charts.js';
import type { Interval, Reader } from './readings.js';

const MOST_DRAWN = 96;
const EVENTS = ['job.arrived', 'job.started', 'job.finished'];
const SHARES = [0, ...Array.from({ length: 99 }, (_, at) => (at + 1) / 100), 0.995, 0.999, 1];

interface Life {
  readonly id: number;
  readonly app: string;
  /** Of its arrival, its start and its end, as far as it has come. */
  readonly times: Time[];
}

/** What a report keeps of a run's jobs: the first within its interval, and the distribution of all. */
export class JobLog {
  readonly responses = new Distribution();
  private readonly present = new Map<number, Life>();
  /** Of the jobs that finished in the interval or later, at least the first `MOST_DRAWN` to arrive. */
  private finished: Life[] = [];

  constructor(
    private readonly interval: Interval,
    private readonly warmup: () => Time,
  ) {}

  /** Nothing, if the signal is not one of jobs. */
  readerOf({ name, labels }: SignalInfo): Reader | undefined {
    const event = EVENTS.indexOf(name);
    if (event < 0) return undefined;
    return (kind, id, time) => {
      if (event === 0) this.present.set(id, { id, app: labels[kind], times: [] });
      const life = this.present.get(id);
      life?.times.push(time);
      if (life && event === 2) this.close(life, time);
    };
  }

  lives(): Life[] {
    return [...this.finished, ...this.present.values()]
      .filter(({ times }) => times[0] <= (this.interval.to ?? Infinity))
      .sort((a, b) => a.id - b.id);
  }

  private close(life: Life, time: Time): void {
    this.present.delete(life.id);
    if (life.times[0] >= this.warmup()) this.responses.add(toSeconds(time - life.times[0]));
    if (time >= (this.interval.from ?? 0) && this.finished.push(life) > 4 * MOST_DRAWN)
      this.finished = this.finished.sort((a, b) => a.id - b.id).slice(0, MOST_DRAWN + 1);
  }
}

interface Run {
  readonly name: string;
  readonly jobs: JobLog;
  readonly end: Time;
}

function timelineOf({ name, jobs, end }: Run, period: Period, isAlone: boolean): Chart[] {
  const lives = jobs.lives();
  if (lives.length === 0) return [];
  const curves = lives.slice(0, MOST_DRAWN).map(({ id, app, times }) => ({
    name: `${id} ${app}`,
    steps: {
      times: times.slice(0, 2).map(toSeconds),
      values: [0, 1].slice(0, times.length),
      end: toSeconds(times.at(2) ?? end),
    },
  }));
  const isPart = lives.length > MOST_DRAWN;
  const names = [
    [0, 'in the queue'],
    [1, 'started'],
  ] as const;
  return [
    {
      id: isAlone ? 'jobs.timeline' : `jobs.timeline.${name}`,
      title: isAlone ? 'Each job from arrival to end' : `Each job from arrival to end: ${name}`,
      note: isPart
        ? `The first ${MOST_DRAWN}. Drag to zoom in. For later ones, report on a trace with --from.`
        : undefined,
      style: 'lanes',
      per: 'Job',
      value: { label: 'State', unit: '' },
      shading: { low: 0, high: 1, names },
      period,
      curves,
    },
  ];
}

export function jobCharts(runs: readonly Run[], period: Period): Chart[] {
  const series = runs
    .filter(({ jobs }) => jobs.responses.count > 0)
    .map(({ name, jobs }) => ({
      name,
      x: jobs.responses.quantiles(SHARES).map(Number),
      y: SHARES,
    }));
  const distribution: Chart = {
    id: 'jobs.response',
    title: 'Distribution of response times',
    note: 'Of all jobs that finished, without those that arrived in a warm-up.',
    style: 'lines',
    x: { label: 'Response time', unit: 's' },
    y: { label: 'Jobs that took no longer', unit: '%' },
    series,
  };
  return [
    ...(series.length > 0 ? [distribution] : []),
    ...runs.flatMap((run) => timelineOf(run, period, runs.length === 1)),
  ];
}
