import { inject as injectById, type ServiceIdentifier } from 'inversify';

/** Names a service of type `T`. Tokens of the same name are the same token in every package. */
export interface Token<T> {
  /** The identifier in the inversify container, which `@inject(Dvfs)` uses. */
  readonly id: symbol;
  readonly name: string;
  /** A plugin that provides it, for the error that says what to add. If it is no model, as in `wear under observers`. */
  readonly providedBy?: string;
  /** An actuator is listed under `drives`, and only one plugin may drive it. */
  readonly actuator: boolean;
  /** Controllers start in the order of their actuators, so that levels are planned for threads that have been placed. */
  readonly order?: number;
  /** Whether what a model does with it, if it asks for it as optional, cannot change that model's timing. */
  readonly isSink?: boolean;
  /** The service as one plugin gets it, where it has to know who calls. */
  readonly viewOf?: (service: never, plugin: string) => unknown;
  /** Its methods that only one plugin may change the chip with. Each says whether a call does. */
  readonly writes?: Readonly<Record<string, (service: never, ...args: never[]) => boolean>>;
  /** Never set: it only carries the type. */
  readonly service?: T;
}

export function token<T>(name: string, providedBy?: string): Token<T> {
  return { id: Symbol.for(`wattloom.${name}`), name, providedBy, actuator: false };
}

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

/** A token as a plugin asks for it. */
export interface Need<T> extends Token<T> {
  readonly optional?: boolean;
  readonly atStart?: boolean;
  readonly wanted?: (options: never) => boolean;
}

/** The service where the platform has it, and otherwise `undefined`. */
export function optional<T>(need: Token<T>): Need<T | undefined> {
  return { ...need, optional: true };
}

/** The service if the plugin's options call for it, and otherwise `undefined`. */
export function when<T>(need: Need<T>, wanted: (options: never) => boolean): Need<T | undefined> {
  return { ...need, wanted };
}

/** An actuator that a plugin uses only in `start`. Another plugin may drive it from then on. */
export function atStart<T>(need: Need<T>): Need<T> {
  return { ...need, atStart: true };
}

export type Needs = Readonly<Record<string, Need<unknown>>>;

/** The services that a map of tokens stands for. */
export type Services<N extends Needs> = {
  readonly [K in keyof N]: N[K] extends Token<infer T> ? T : never;
};
