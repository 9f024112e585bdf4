import { InputError, messageOf } from '@wattloom/kernel';
import type { Redis } from 'ioredis';
import { parseAddress, type Address } from './address.js';

const START_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 500;
const KEEP_ALIVE_MILLISECONDS = 5000;

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'nothing listens there'],
  [/ENOTFOUND|EAI_AGAIN/, 'that host is not known'],
  [/NOAUTH/, 'it wants a password'],
  [/WRONGPASS|invalid password/, 'it refuses the password'],
];

/** A connection to Redis. It has to answer at the start; once lost, it is waited for without end. */
export class Link {
  private isOpen = false;

  private constructor(
    readonly redis: Redis,
    private readonly address: Address,
    readonly notify: (message: string) => void,
  ) {}

  static async open(
    url: string,
    notify: (message: string) => void = () => undefined,
    connectionName?: string,
  ): Promise<Link> {
    const address = parseAddress(url);
    const { Redis } = await import('ioredis');
    const redis = new Redis({
      ...address.options,
      connectionName,
      lazyConnect: true,
      keepAlive: KEEP_ALIVE_MILLISECONDS,
      disconnectTimeout: 0,
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MILLISECONDS,
    });
    const link = new Link(redis, address, notify);
    await link.connect();
    return link;
  }

  get shown(): string {
    return this.address.shown;
  }

  /** What went wrong, in words that hold no password, even if the server echoed it. */
  explain(error: unknown): string {
    const { password } = this.address.options;
    const text = `${(error as NodeJS.ErrnoException | undefined)?.code ?? ''} ${messageOf(error)}`;
    const known = CAUSES.find(([pattern]) => pattern.test(text))?.[1];
    const message = messageOf(error).replace(/, with args beginning.*|\.$/s, '');
    return known ?? (password ? message.replaceAll(password, '***') : message);
  }

  close(): void {
    this.isOpen = false;
    this.redis.disconnect();
  }

  private async connect(): Promise<void> {
    const { redis } = this;
    let timer: NodeJS.Timeout | undefined;
    const failure = new Promise((_, reject) => {
      redis.on('error', reject);
      const late = new Error(`it did not answer within ${START_MILLISECONDS / 1000} s`);
      timer = setTimeout(reject, START_MILLISECONDS, late);
    });
    try {
      await Promise.race([failure, redis.connect().then(() => redis.ping())]);
    } catch (error) {
      this.close();
      throw new InputError(`Redis at ${this.shown} cannot be reached: ${this.explain(error)}.`);
    } finally {
      clearTimeout(timer);
    }
    this.isOpen = true;
    let isLost = false;
    redis.on('close', () => {
      if (this.isOpen && !isLost) this.notify(`Lost Redis at ${this.shown}. Waiting for it.`);
      isLost = true;
    });
    redis.on('ready', () => {
      if (isLost) this.notify(`Redis at ${this.shown} is back.`);
      isLost = false;
    });
  }
}
