import { createRequire } from 'node:module';
import path from 'node:path';
import {
  BroadcastChannel,
  isMainThread,
  MessageChannel,
  receiveMessageOnPort,
  threadId,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { messageOf } from '@wattloom/kernel';
import { Frames } from './frames.js';
import { wattloom } from './generated/messages.js';
import { killGroup, type News } from './news.js';

const HOME = path.dirname(createRequire(import.meta.url).resolve('@wattloom/bridge/package.json'));
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const GRACE_MILLISECONDS = 1000;
const START_MILLISECONDS = 60_000;

/** Another process that answers each message. Asking blocks, which is what keeps the two in lock-step. */
export class Peer {
  private readonly port: MessagePort;
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly frames = new Frames();
  private pid: number | undefined;
  private end: News | undefined;

  constructor(
    private readonly command: readonly string[],
    folder: string,
    private readonly milliseconds: number,
  ) {
    const { port1, port2 } = new MessageChannel();
    const PYTHONPATH = [path.join(HOME, 'python'), process.env.PYTHONPATH]
      .filter(Boolean)
      .join(path.delimiter);
    const workerData = {
      command,
      folder,
      environment: { ...process.env, PYTHONPATH },
      port: port2,
      bell: this.bell,
    };
    new Worker(path.join(HOME, 'dist/relay.js'), {
      workerData,
      transferList: [port2],
      execArgv: [],
    }).unref();
    this.port = port1;
    process.on('exit', this.kill);
    for (const signal of SIGNALS) process.prependOnceListener(signal, this.forward);
    this.listen(START_MILLISECONDS, () => this.pid !== undefined);
    this.announce(true);
  }

  ask(message: wattloom.v1.HostMessage.$Properties): wattloom.v1.Reply {
    this.send(message);
    let answer: Uint8Array | undefined;
    const name = `"${this.command.join(' ')}"`;
    try {
      this.listen(this.milliseconds, () => (answer = this.frames.next()) !== undefined);
      if (answer && this.frames.rest.length > 0) throw new Error('there is more than one answer');
      const reply = answer && wattloom.v1.Reply.decode(answer);
      if (reply?.$unknowns?.length) throw new Error('it has unknown fields');
      if (reply) return reply;
      if (this.frames.rest.length > 0)
        throw new Error(
          `it begins ${JSON.stringify(Buffer.from(this.frames.rest.subarray(0, 40)).toString('latin1'))}, and is incomplete`,
        );
    } catch (error) {
      throw new Error(
        `${name} wrote something that is no Reply: ${messageOf(error)}. Standard output is for the protocol alone`,
        { cause: error },
      );
    }
    if (!this.end)
      throw new Error(
        `${name} did not answer within ${Number((this.milliseconds / 1000).toPrecision(6))} s. If it only needs longer, raise "timeout"`,
      );
    throw new Error(`${name} ${this.end.ended}${this.end.errors ? `:\n${this.end.errors}` : ''}`);
  }

  /** Sends the end message, and gives the child a moment to exit. */
  finish(): void {
    this.send({ end: {} });
    this.port.postMessage(null);
    this.listen(GRACE_MILLISECONDS, () => false);
  }

  /** Returns when nothing is left of the child. */
  close(): void {
    this.kill();
    this.listen(GRACE_MILLISECONDS, () => false);
    process.off('exit', this.kill);
    for (const signal of SIGNALS) process.off(signal, this.forward);
    this.port.close();
    this.announce(false);
  }

  /** A thread that is terminated cannot stop its child, so whoever terminates it has to know of it. */
  private announce(running: boolean): void {
    if (isMainThread || this.pid === undefined) return;
    const channel = new BroadcastChannel('wattloom.children');
    channel.postMessage({ thread: threadId, pid: this.pid, running });
    channel.close();
  }

  private readonly kill = (): void => {
    if (!this.end) killGroup(this.pid);
  };

  /** Ctrl-C does not reach the child's own group. Unless the program handles it, both end here. */
  private readonly forward = (signal: NodeJS.Signals): void => {
    if (process.listenerCount(signal) > 0) return;
    this.kill();
    process.kill(process.pid, signal);
  };

  private send(message: wattloom.v1.HostMessage.$Properties): void {
    // A copy, since posting a view would copy the encoder's whole pool.
    this.port.postMessage(
      Uint8Array.from(wattloom.v1.HostMessage.encodeDelimited(message).finish()),
    );
  }

  /** Takes in news until `done`, until the child has ended or until the time is up. */
  private listen(milliseconds: number, done: () => boolean): void {
    const deadline = performance.now() + milliseconds;
    while (!done() && !this.end && performance.now() < deadline) {
      const rung = Atomics.load(this.bell, 0);
      const news: News | undefined = receiveMessageOnPort(this.port)?.message;
      if (!news) Atomics.wait(this.bell, 0, rung, deadline - performance.now());
      else if (news.bytes) this.frames.add(news.bytes);
      else if (news.ended) this.end = news;
      else this.pid = news.pid;
    }
  }
}
