import type { Container } from 'inversify';
import type { Engine } from './engine.js';
import type { Member } from './platform.js';
import type { Sentry } from './strays.js';
import type { Need, Token } from './token.js';
import { actuatorsOf } from './wiring.js';

type Method = (...args: unknown[]) => unknown;
type Service = Record<string, unknown>;

/** An object that reads as the service does, with each of its methods as `wrap` makes it. */
function facadeOf(service: Service, wrap: (method: Method, key: string) => Method): Service {
  const facade: Service = Object.create(service);
  const seen = new Set(['constructor']);
  for (let layer = service; Object.getPrototypeOf(layer); layer = Object.getPrototypeOf(layer)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(layer))) {
      if (seen.has(key)) continue;
      seen.add(key);
      const property =
        typeof value === 'function'
          ? { value: wrap(value.bind(service), key), writable: true }
          : { get: () => service[key], set: (next: unknown) => (service[key] = next) };
      Object.defineProperty(facade, key, { ...property, enumerable: true });
    }
  }
  return facade;
}

/** A call to an actuator that a plugin made as it started. */
export interface Setting {
  readonly token: Token<unknown>;
  readonly method: string;
  readonly args: readonly unknown[];
}

/** Hands services out, and sees to it that whatever changes the chip has one owner. */
export class Access {
  /** How the plugins that have started left the chip, by the actuators that have an order. */
  readonly layout: Setting[] = [];
  /** The calls of the plugin that is starting. */
  private starting: Setting[] | undefined = undefined;
  private readonly services = new Map<symbol, unknown>();
  /** Plugins by what they own: an actuator, or a method such as `Silicon.setLevel`. */
  private readonly owners = new Map<string, string>();
  private readonly sentries = new Map<string, Sentry>();

  constructor(
    private readonly engine: Engine,
    private readonly container: Container,
    members: readonly Member[],
  ) {
    for (const member of members)
      for (const { name, atStart } of actuatorsOf(member))
        if (!atStart) this.owners.set(name, member.plugin.name);
  }

  admit(plugin: string, sentry: Sentry): void {
    this.sentries.set(plugin, sentry);
    this.starting = [];
  }

  /** The plugin that was last admitted has started. */
  started(): void {
    for (const setting of this.starting ?? []) this.layout.push(setting);
    this.starting = undefined;
  }

  /** A plugin that takes it from the container gets it as if its manifest had asked for it. */
  provide(token: Token<unknown>, service: unknown): void {
    this.services.set(token.id, service);
    for (const id of [token.id, token as unknown as symbol])
      this.container.bind(id).toDynamicValue(() => this.handOut(token, this.engine.acting.name));
  }

  /** The service itself, for the host. */
  find<T>({ id }: Token<T>): T | undefined {
    const bound = !this.services.has(id) && this.container.isBound(id);
    return (bound ? this.container.get(id) : this.services.get(id)) as T | undefined;
  }

  handOut(token: Need<unknown>, plugin: string): unknown {
    const [service, sentry] = [this.find(token), this.sentries.get(plugin)];
    const { name, actuator, writes, atStart, order } = token;
    if (typeof service !== 'object' || !service || !sentry) return service;
    if (actuator) {
      if (!atStart) this.claim(name, plugin);
      return facadeOf(service as Service, (method, key) => (...args) => {
        if (this.engine.isAway) sentry(name);
        if (this.starting && order !== undefined) this.starting.push({ token, method: key, args });
        else if (atStart && !this.starting) throw new Error(`it may use ${name} only in start`);
        return method(...args);
      });
    }
    if (token.viewOf) return token.viewOf(service as never, plugin);
    if (!writes) return service;
    const unchecked: Service = {};
    const facade = facadeOf(service as Service, (method, key) => {
      if (!Object.hasOwn(writes, key)) return method;
      unchecked[key] = method;
      return (...args) => {
        if ((writes[key] as Method)(service, ...args)) {
          this.claim(`${name}.${Object.keys(writes)[0]}`, plugin);
          // The owner's later calls need no check.
          Object.assign(facade, unchecked);
        }
        return method(...args);
      };
    });
    return facade;
  }

  private claim(what: string, plugin: string): void {
    const owner = this.owners.get(what) ?? plugin;
    if (owner !== plugin)
      throw new Error(`${plugin} and ${owner} both drive ${what}. Keep one of them`);
    this.owners.set(what, plugin);
  }
}
