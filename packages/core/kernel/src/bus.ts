import { Observable, type Subscriber } from 'rxjs';
import type { Actor, Engine } from './engine.js';
import type { Sentry } from './strays.js';

/** Names a stream of messages of type `T`. Topics of the same name are the same topic. */
export interface Topic<T> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly message?: T;
}

export const topic = <T>(name: string): Topic<T> => ({ name });

export interface Publisher<T> {
  /** Whether anybody listens. Check it before building a costly message. */
  readonly heard: boolean;
  /** Delivers at once, in the order in which the listeners subscribed. */
  publish(message: T): void;
}

export interface Bus {
  on<T>(topic: Topic<T>): Observable<T>;
  publisher<T>(topic: Topic<T>): Publisher<T>;
}

class Channel<T> implements Publisher<T> {
  heard = false;
  // Replaced, never changed, so that subscribing in mid-delivery is safe.
  private listeners: readonly { subscriber: Subscriber<T>; actor: Actor }[] = [];

  readonly messages = new Observable<T>((subscriber) => {
    const listener = { subscriber, actor: this.engine.acting };
    this.listeners = [...this.listeners, listener];
    this.heard = true;
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.heard = this.listeners.length > 0;
    };
  });

  constructor(private readonly engine: Engine) {}

  publish(message: T): void {
    const { engine, listeners } = this;
    const sender = engine.acting;
    for (const { subscriber, actor } of listeners) {
      engine.acting = actor;
      subscriber.next(message);
    }
    engine.acting = sender;
  }
}

/** The bus as one plugin sees it. */
export const guardedBus = (bus: Bus, sentry: Sentry): Bus => ({
  on: (topic) => {
    sentry(`the topic ${topic.name}`);
    return bus.on(topic);
  },
  publisher(topic) {
    const [channel, what] = [bus.publisher(topic), `the topic ${topic.name}`];
    return {
      get heard() {
        return channel.heard;
      },
      publish(message) {
        sentry(what);
        channel.publish(message);
      },
    };
  },
});

export function createBus(engine: Engine): Bus {
  const channels = new Map<string, unknown>();
  function channel<T>({ name }: Topic<T>): Channel<T> {
    if (!channels.has(name)) channels.set(name, new Channel<T>(engine));
    return channels.get(name) as Channel<T>;
  }
  return { on: (topic) => channel(topic).messages, publisher: channel };
}
