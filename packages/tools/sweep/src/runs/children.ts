import { BroadcastChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';

interface Announcement {
  readonly thread: number;
  readonly pid: number;
  readonly running: boolean;
}

/** The programs that bridges in worker threads have started. A terminated thread leaves them behind. */
export class Children {
  private readonly channel = new BroadcastChannel('wattloom.children');
  private readonly threads = new Map<number, number>();

  constructor() {
    this.channel.onmessage = (event) => this.note(event.data);
    this.channel.unref();
  }

  /** Kills those of a thread, each with its process group. */
  kill(thread: number): void {
    const port = this.channel as unknown as MessagePort;
    for (let unread; (unread = receiveMessageOnPort(port));) this.note(unread.message);
    for (const [pid, owner] of this.threads) {
      if (owner !== thread) continue;
      this.threads.delete(pid);
      try {
        process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
      } catch {
        // It ended by itself.
      }
    }
  }

  close(): void {
    this.channel.close();
  }

  private note({ thread, pid, running }: Announcement): void {
    if (running) this.threads.set(pid, thread);
    else this.threads.delete(pid);
  }
}
