import { sum } from '@wattloom/kernel';
import { entryOf } from '../entry-of.js';
import type { Entry } from '../native/log.js';
import type { Doubts } from './doubts.js';
import { Strand, type Follower, type Image, type Point } from './strand.js';

interface Process {
  /** The threads of all its images. */
  readonly strands: Strand[];
  /** The first thread of its latest image. */
  main: Strand;
  readonly handles: Map<number, Strand>;
  readonly spawns: Spawn[];
  exit?: { readonly cpu: number; readonly strand: Strand };
  /** The CPU time of the children that it has waited for. */
  childrenCpu: number;
  reaped: boolean;
}

interface Spawn {
  readonly entry: Entry;
  readonly point: Point;
  child?: Process;
}

/** CPU time that a thread uses after its last record, and time too short to be worth a warning. */
const THREAD_EXIT = 100e3;
const NEGLIGIBLE = 2e6;

const imageOf = (pid: number, name = ''): Image => ({
  pid,
  forked: false,
  name,
  arguments: 0,
  code: [],
  shared: new Map(),
});

/** Which thread and which process started which, and who waited for whose end. */
export class Family {
  readonly strands: Strand[] = [];
  private readonly numbered = new Map<number, Strand>();
  private readonly byPid = new Map<number, Process>();
  private readonly processes = new Map<Image, Process>();
  private readonly births = new Map<number, { parent: Strand; point: Point; path: string }>();
  private readonly children = new Map<Strand, number>();
  private readonly root: Process;

  /** `cpu` is what the kernel charged the first process and those that it waited for, in nanoseconds. */
  constructor(
    private readonly first: { readonly pid: number; readonly name: string; readonly cpu: number },
    private readonly doubts: Doubts,
  ) {
    this.root = this.newProcess(this.newStrand(imageOf(first.pid, first.name)));
  }

  /** The thread that wrote a record. A thread's first record makes it. */
  strandOf(entry: Entry): Strand | undefined {
    let strand = this.numbered.get(entry.thread);
    if (strand) return strand;
    const birth = this.births.get(entry.thread);
    if (entry.kind === 'image' && !entry.flag) strand = this.execute(entry);
    else if (!birth) return undefined;
    else {
      const { image } = birth.parent;
      const forked = entry.kind === 'image';
      strand = this.newStrand(
        forked ? { ...image, pid: entry.object, forked, shared: new Map(image.shared) } : image,
      );
      if (forked) this.newProcess(strand);
      else this.processOf(birth.parent).strands.push(strand);
      strand.start.after.push(birth.point);
      strand.path = birth.path;
    }
    this.numbered.set(entry.thread, strand);
    return strand;
  }

  readonly follower: Follower = {
    program: ({ text = '', object }, { image }) => {
      image.name = text;
      image.arguments = object;
    },
    code: (entry, { image }) => image.code.push(entry),
    share: ({ object, argument }, { image }) => image.shared.set(object, argument),
    create: ({ object }, parent) => {
      const rank = (this.children.get(parent) ?? 0) + 1;
      this.children.set(parent, rank);
      this.births.set(object, { parent, point: parent.point(), path: `${parent.path}/${rank}` });
    },
    spawn: (entry, strand) => {
      if (!entry.flag) this.processOf(strand).spawns.push({ entry, point: strand.point() });
    },
    end: ({ object }, strand) => this.processOf(strand).handles.set(object, strand),
    join: ({ object }, strand) => {
      const ended = this.processOf(strand).handles.get(object);
      if (ended) ended.collected = strand.point([ended.end]);
    },
    tail: ({ object, argument }) => {
      const running = this.numbered.get(object);
      // It may yet log this work itself.
      if (running) this.extend(running, argument);
    },
    exit: ({ argument: cpu }, strand) => (this.processOf(strand).exit = { cpu, strand }),
    reap: (entry, strand) => this.reap(entry, strand),
    finish: () => this.settle(this.root, this.first.cpu, false),
  };

  private extend(strand: Strand, time: number): void {
    strand.add('work', time);
    strand.logged += time;
    strand.cpu += time;
  }

  private newStrand(image: Image): Strand {
    const strand = new Strand(image);
    this.strands.push(strand);
    return strand;
  }

  private newProcess(main: Strand): Process {
    const process: Process = {
      strands: [main],
      main,
      handles: new Map(),
      spawns: [],
      childrenCpu: 0,
      reaped: false,
    };
    this.byPid.set(main.image.pid, process);
    this.processes.set(main.image, process);
    return process;
  }

  private processOf(strand: Strand): Process {
    return entryOf(this.processes, strand.image, () => this.root);
  }

  /** A program starts: in a process that is known, or in one that was spawned. */
  private execute({ object: pid, argument: parentPid }: Entry): Strand {
    const process = this.byPid.get(pid);
    // The first process was created in advance, in case it never loads the library.
    if (process === this.root && process.main.cpu === 0) return process.main;
    const strand = this.newStrand(imageOf(pid));
    if (process && !process.reaped && !process.exit) {
      // The CPU clock goes on through an exec.
      strand.former = process.main;
      strand.logged = strand.cpu = process.main.cpu;
      strand.start.after.push(process.main.end);
      process.main = strand;
      process.strands.push(strand);
      this.processes.set(strand.image, process);
      return strand;
    }
    const spawn = this.spawnOf(this.byPid.get(parentPid), pid);
    strand.start.after.push(spawn?.point ?? (this.byPid.get(parentPid) ?? this.root).main.start);
    const child = this.newProcess(strand);
    if (spawn) spawn.child = child;
    return strand;
  }

  /** vfork, system and popen do not tell the child's pid. It is then the latest with no child. */
  private spawnOf(parent: Process | undefined, pid: number): Spawn | undefined {
    return (
      parent?.spawns.findLast(({ entry, child }) => !child && entry.argument === pid) ??
      parent?.spawns.findLast(({ entry, child }) => !child && entry.argument === 0)
    );
  }

  private reap({ flag: byToken, object, argument: cpu, bySignal }: Entry, strand: Strand): void {
    const parent = this.processOf(strand);
    const named = byToken
      ? parent.spawns.findLast(({ entry }) => entry.object === object)
      : undefined;
    let child = byToken ? named?.child : this.byPid.get(object);
    if (!child) {
      const spawn = named ?? this.spawnOf(parent, object);
      child = this.newProcess(this.newStrand(imageOf(byToken ? -1 : object)));
      child.main.start.after.push(spawn?.point ?? strand.point());
      if (spawn) spawn.child = child;
    }
    const point = strand.point(child.strands.map(({ end }) => end));
    for (const each of child.strands) each.collected ??= point;
    parent.childrenCpu += cpu;
    if (!child.reaped) this.settle(child, cpu, bySignal);
  }

  /** Gives a process that has ended the CPU time that the kernel charged it and no record holds. */
  private settle(process: Process, cpu: number, killed: boolean): void {
    process.reaped = true;
    const { exit, main, strands } = process;
    const own = cpu - process.childrenCpu;
    const seen = sum(strands.map((strand) => strand.cpu - (strand.former?.cpu ?? 0)));
    const unseen = (exit?.cpu ?? own) - seen;
    const doubtful = exit
      ? unseen > NEGLIGIBLE + 0.05 * own + THREAD_EXIT * strands.length
      : !killed && (unseen > NEGLIGIBLE || process === this.root);
    if (doubtful) this.doubts.unseen(exit ? 'threads' : 'program', Math.max(0, unseen));
    if (doubtful || !exit) main.add('work', unseen);
    // Giving back a process's memory takes time too.
    exit?.strand.add('work', own - Math.max(exit.cpu, seen));
  }
}
