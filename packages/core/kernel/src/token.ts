import { inject as injectById, type ServiceIdentifier } from 'inversify';

/** Names a service of type `T`. Tokens of the same name are the same token in every package. */
export interface Token<T> {
  /** The identifier in the inversify container, which `@inject(Dvfs)` uses. */
  readonly id: symbol;
  /** The name that identifies it. */
  readonly name: string;
  /** The plugin that an error tells the user to add when the service is missing. */
  readonly providedBy?: string;
  /** An actuator is listed under `drives`, and only one plugin may drive it. */
  readonly actuator: boolean;
  /** Controllers start in the order of their actuators, so that levels are planned for threads that have been placed. */
  readonly order?: number;
  /**
   * Whether what a model does with it, if it asks for it as optional, cannot change that model's timing.
   * @internal
   */
  readonly isSink?: boolean;
  /**
   * The service as one plugin gets it, where it has to know who calls.
   * @internal
   */
  readonly viewOf?: (service: never, plugin: string) => unknown;
  /**
   * The methods that change the chip. One plugin owns them all, from its first change on. Each
   * function says whether a given call is a change.
   */
  readonly writes?: Readonly<Record<string, (service: never, ...args: never[]) => boolean>>;
  /**
   * Never set: it only carries the type.
   * @internal
   */
  readonly service?: T;
}

/**
 * Declares a service that plugins list under `needs`. `providedBy` names the plugin to suggest when
 * it is missing.
 *
 * ```ts
 * interface Battery {
 *   joulesLeft(): number;
 * }
 * const Battery = token<Battery>('Battery', 'battery');
 *
 * definePlugin({
 *   name: 'battery',
 *   role: 'model',
 *   needs: { ledger: Ledger },
 *   provides: { battery: Battery },
 *   start: ({ ledger }) => ({ battery: { joulesLeft: () => 100 - ledger.total() } }),
 * });
 * ```
 */
export function token<T>(name: string, providedBy?: string): Token<T> {
  return { id: Symbol.for(`wattloom.${name}`), name, providedBy, actuator: false };
}

/**
 * Declares a service that plugins list under `drives`. Only one plugin may drive it. Controllers of
 * actuators with a lower `order` start first.
 */
export function actuator<T>(name: string, providedBy?: string, order?: number): Token<T> {
  return { ...token<T>(name, providedBy), actuator: true, order };
}

/** inversify's decorator, which also takes a token: `constructor(@inject(Ledger) ledger: Ledger)`. */
export const inject = (
  service: Token<unknown> | Parameters<typeof injectById>[0],
): ReturnType<typeof injectById> =>
  injectById(
    typeof service === 'object' && 'id' in service ? service.id : (service as ServiceIdentifier),
  );

/** An entry of `needs` or `drives`: a token, perhaps wrapped in `optional`, `when` or `atStart`. */
export interface Need<T> extends Token<T> {
  /** @internal */
  readonly optional?: boolean;
  /** @internal */
  readonly atStart?: boolean;
  /** @internal */
  readonly wanted?: (options: never) => boolean;
}

/**
 * Asks for a service that may be missing: `needs: { heat: optional(Thermometers) }`. The plugin
 * then gets `undefined`.
 */
export function optional<T>(need: Token<T>): Need<T | undefined> {
  return { ...need, optional: true };
}

/**
 * Asks for a service only if `wanted` returns true for the plugin's options. Otherwise the plugin
 * gets `undefined`.
 */
export function when<T>(need: Need<T>, wanted: (options: never) => boolean): Need<T | undefined> {
  return { ...need, wanted };
}

/** An actuator that a plugin uses only in `start`. Another plugin may drive it from then on. */
export function atStart<T>(need: Need<T>): Need<T> {
  return { ...need, atStart: true };
}

/** Tokens by the keys under which a plugin gets their services. */
export type Needs = Readonly<Record<string, Need<unknown>>>;

/** The services that a map of tokens stands for. */
export type Services<N extends Needs> = {
  readonly [K in keyof N]: N[K] extends Token<infer T> ? T : never;
};
