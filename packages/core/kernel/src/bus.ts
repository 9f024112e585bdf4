import { Observable } from 'rxjs';
import type { Actor, Engine } from './engine.js';
import type { Sentry } from './strays.js';

/** Names a stream of messages of type `T`. Topics of the same name are the same topic. */
export interface Topic<T> {
  /** The name that identifies it. */
  readonly name: string;
  /**
   * Never set: it only carries the type.
   * @internal
   */
  readonly message?: T;
}

/** Declares a topic: `const Overheated = topic<number>('mine.overheated')`. */
export const topic = <T>(name: string): Topic<T> => ({ name });

/** Takes the first `count` of several messages. The list is reused. */
export type Burst<T> = (messages: ArrayLike<T>, count: number) => void;

/** Sends messages on one topic. */
export interface Publisher<T> {
  /** Whether anybody listens. Check it before building a costly message. */
  readonly heard: boolean;
  /** Delivers at once, in the order in which the listeners subscribed. */
  publish(message: T): void;
  /** Delivers the first `count` of several messages. Each listener gets them all before the next does. */
  publishAll(messages: ArrayLike<T>, count: number): void;
}

/**
 * Carries messages between plugins, by topic.
 *
 * ```ts
 * const Alarm = topic<number>('mine.alarm');
 *
 * definePlugin({
 *   name: 'alarm',
 *   start({ sim, bus, note }) {
 *     bus.on(Alarm).subscribe((core) => note(`core ${core} raised the alarm`));
 *     sim.at(MILLISECOND, () => bus.publisher(Alarm).publish(3));
 *   },
 * });
 * ```
 */
export interface Bus {
  /** The topic's messages from now on, as an RxJS Observable. */
  on<T>(topic: Topic<T>): Observable<T>;
  /**
   * Calls `listener` with each message for the rest of the run. It is faster than `on`. If there is
   * a `burst`, it gets the messages of a `publishAll` in one call instead.
   */
  listen<T>(topic: Topic<T>, listener: (message: T) => void, burst?: Burst<T>): void;
  /** The object with which to send on a topic. */
  publisher<T>(topic: Topic<T>): Publisher<T>;
}

class Channel<T> implements Publisher<T> {
  heard = false;
  // Replaced, never changed, so that subscribing in mid-delivery is safe.
  private listeners: readonly { take: (message: T) => void; burst?: Burst<T>; actor: Actor }[] = [];

  readonly messages = new Observable<T>((subscriber) =>
    this.listen((message) => subscriber.next(message)),
  );

  constructor(private readonly engine: Engine) {}

  listen(take: (message: T) => void, burst?: Burst<T>): () => void {
    const listener = { take, burst, actor: this.engine.acting };
    this.listeners = [...this.listeners, listener];
    this.heard = true;
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.heard = this.listeners.length > 0;
    };
  }

  publish(message: T): void {
    const { engine, listeners } = this;
    const sender = engine.acting;
    for (let at = 0; at < listeners.length; at++) {
      engine.acting = listeners[at].actor;
      listeners[at].take(message);
    }
    engine.acting = sender;
  }

  publishAll(messages: ArrayLike<T>, count: number): void {
    const { engine } = this;
    const sender = engine.acting;
    for (const { take, burst, actor } of this.listeners) {
      engine.acting = actor;
      if (burst) burst(messages, count);
      else for (let at = 0; at < count; at++) take(messages[at]);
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
  listen(topic, listener, burst) {
    sentry(`the topic ${topic.name}`);
    bus.listen(topic, listener, burst);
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
      publishAll(messages, count) {
        sentry(what);
        channel.publishAll(messages, count);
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
  return {
    on: (topic) => channel(topic).messages,
    listen: (topic, listener, burst) => void channel(topic).listen(listener, burst),
    publisher: channel,
  };
}
