import {
  JobFinished,
  JobStarted,
  MAX_THREADS,
  startInOrder,
  type Application,
  type Arrival,
  type JobInfo,
  type Jobs,
  type JobStream,
} from '@wattloom/contracts';
import { InputError, topic, type Bus, type Clock, type Time } from '@wattloom/kernel';
import type { AppRun, Work } from './app-run.js';
import type { Scheduler } from './scheduler.js';

/** By default there are enough slots for this many threads on each core. */
const DEPTH = 2;

export const JobArrived = topic<JobInfo>('core-model.job-arrived');
const Opportunity = topic<undefined>('core-model.opportunity');

/** What jobs run on. */
interface Host {
  readonly cores: readonly unknown[];
  readonly fixed: readonly AppRun[];
  readonly slots: readonly number[];
  readonly scheduler: Scheduler;
  renew(slot: number, app: Work, job: number, finished: () => void): AppRun;
}

interface Job extends JobInfo {
  started: Time | undefined;
  threads: readonly number[];
}

export const sizeOf = ({ threads }: Application): number =>
  threads.filter(({ steps }) => steps.length > 0).length;

/** The kind of each slot. A wide job may have only one thread left, so many of them can be under way at once. */
export function slotsOf({ mix, count, slots }: JobStream, cores: number): number[] {
  const counts = mix.map((app) => {
    const size = sizeOf(app);
    return Math.min(count, slots ?? Math.max(Math.ceil((DEPTH * cores) / size), cores - size + 1));
  });
  const threads = counts.reduce((sum, each, kind) => sum + each * mix[kind].threads.length, 0);
  if (threads > MAX_THREADS)
    throw new InputError(
      `the jobs under way could have ${threads} threads, and the limit is ${MAX_THREADS}. Give the workload fewer "jobs.slots".`,
    );
  return counts.flatMap((each, kind) => Array<number>(each).fill(kind));
}

/** Jobs from their arrival to their end. Each runs in a slot: an application whose threads it reuses. */
export class JobQueue implements Jobs {
  readonly kinds: readonly string[];
  readonly queue: Job[] = [];
  readonly running: Job[] = [];
  /** Whether more jobs are to come. */
  isExpecting = false;
  /** The free slots of each kind, by their index among the applications. The last is used next. */
  private readonly slots: number[][];
  private isGoverned = false;
  private isDue = false;
  private release: () => void = () => undefined;
  private readonly news;

  constructor(
    private readonly stream: JobStream | undefined,
    private readonly chip: Host,
    readonly wakes: boolean,
    private readonly sim: Clock,
    private readonly bus: Bus,
  ) {
    this.kinds = stream?.mix.map(({ name }) => name) ?? [];
    this.slots = this.kinds.map(() => []);
    chip.slots.forEach((kind, slot) => this.slots[kind].unshift(chip.fixed.length + slot));
    this.news = {
      arrived: bus.publisher(JobArrived),
      started: bus.publisher(JobStarted),
      finished: bus.publisher(JobFinished),
      opportunity: bus.publisher(Opportunity),
    };
  }

  /** Lets jobs arrive, and keeps the run going until the last has ended. */
  open(): void {
    const { stream, sim } = this;
    if (!stream) return;
    this.release = sim.hold(() => `${this.queue.length} jobs wait to be started`);
    const [arrivals, sizes] = [stream.arrivals(), stream.mix.map(sizeOf)];
    let [id, next] = [0, arrivals.next().value];
    const arrive = () => {
      for (; next && next.arrival <= sim.now; next = arrivals.next().value)
        this.enqueue(id++, next, sizes[next.kind]);
      this.isExpecting = next !== undefined;
      if (next) sim.at(next.arrival, arrive);
      this.reconsider();
    };
    this.isExpecting = true;
    sim.at(next?.arrival ?? 0, arrive);
  }

  freeCores(): number[] {
    return this.chip.scheduler.freeCores(this.wakes);
  }

  freeSlots(kind: number): number {
    return this.slots[kind]?.length ?? 0;
  }

  govern(decide?: () => void): void {
    this.isGoverned = true;
    if (decide) this.bus.on(Opportunity).subscribe(() => decide());
  }

  /** Decides on admission once the models have done what they are doing at this instant. */
  reconsider(): void {
    if (this.isDue || !(this.isGoverned || this.queue.length > 0)) return;
    this.isDue = true;
    this.sim.after(0, this.decide);
  }

  start(id: number, cores?: readonly number[]): void {
    const { queue, stream, chip } = this;
    const place = queue.findIndex((job) => job.id === id);
    if (place < 0 || !stream) throw new RangeError(`job ${id} is not in the queue`);
    const job = queue[place];
    if (cores && cores.length !== job.size)
      throw new RangeError(`job ${id} has ${job.size} threads, but got ${cores.length} cores`);
    const slot = this.slots[job.kind].pop();
    if (slot === undefined)
      throw new RangeError(
        `job ${id} cannot start, since every slot of ${job.name} is in use. Check freeSlots first, or give the workload more "jobs.slots"`,
      );
    if (place === 0) queue.shift();
    else queue.splice(place, 1);
    this.running.push(job);
    const [{ repeat, spins }, { threads, pools }] = [
      stream.mix[job.kind],
      stream.draw(job.kind, id),
    ];
    const work = {
      name: `job ${id} (${job.name})`,
      arrival: job.arrival,
      repeat,
      spins,
      threads,
      pools,
    };
    const run = chip.renew(slot, work, id, () => this.finish(job, slot));
    const working = run.threads.filter(({ steps }) => steps.length > 0);
    job.started = this.sim.now;
    job.threads = working.map(({ index }) => index);
    this.news.started.publish(job);
    working.forEach((thread, rank) => chip.scheduler.seat(thread, cores?.[rank], this.wakes));
    run.start();
  }

  private readonly decide = (): void => {
    if (this.isGoverned) this.news.opportunity.publish(undefined);
    else startInOrder(this, this, this.chip.cores.length);
    this.isDue = false;
  };

  private enqueue(id: number, { kind, arrival, deadline, priority }: Arrival, size: number): void {
    const { queue } = this;
    const name = this.kinds[kind];
    const job = {
      id,
      name,
      kind,
      size,
      arrival,
      deadline,
      priority,
      started: undefined,
      threads: [],
    };
    let [low, high] = [0, queue.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (queue[middle].priority >= priority) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, job);
    this.news.arrived.publish(job);
  }

  private finish(job: Job, slot: number): void {
    this.running.splice(this.running.indexOf(job), 1);
    this.slots[job.kind].push(slot);
    this.news.finished.publish(job);
    if (!this.isExpecting && this.queue.length + this.running.length === 0) this.release();
  }
}
