import type { Admission, ThermalResponse } from '@wattloom/contracts';
import { duration, quantity, z, type PluginContext } from '@wattloom/kernel';
import type { wattloom } from './generated/messages.js';
import { observe, responseOf, startOf, stateOf, type Sensors } from './observation.js';
import { Peer } from './peer.js';

export const programOptions = z.object({
  command: z
    .array(z.string())
    .min(1)
    .describe("The program and its arguments. It runs in the platform's folder, with no shell"),
  period: duration('1 ms').describe('The simulated time between two messages'),
  options: z.record(z.string(), z.unknown()).default({}).describe('Handed to the program as JSON'),
  timeout: quantity('s', '10 s').describe('How long it may take to answer, in real time'),
});

/** The metrics and the signal that hold the program's `values`. */
export const findingsOf = (name: string) => ({
  metrics: {
    [`${name}.*`]: {
      unit: '',
      warmup: 'own' as const,
      description: 'The last of each value that the program gave',
    },
  },
  signals: {
    [`${name}.values`]: {
      unit: '',
      per: 'value',
      description: 'The values that the program gives',
    },
  },
});

/** Starts the program, and hands `apply` its answer to the start and to each period. */
export function converse(
  name: string,
  folder: string,
  context: PluginContext & Sensors & { admission?: Admission; response?: ThermalResponse },
  settings: z.output<typeof programOptions> & { drives?: readonly string[] },
  apply: (reply: wattloom.v1.Reply) => void,
): void {
  const { random, signal, report, warn, onEnd, onClose } = context;
  const peer = new Peer(settings.command, folder, settings.timeout * 1000);
  onClose(() => peer.close());
  onEnd(() => peer.finish());
  const first = peer.ask({
    start: {
      ...startOf(context, settings.period),
      response: context.response && responseOf(context.response, context),
      seed: random.integer(2 ** 31),
      options: JSON.stringify(settings.options),
    },
  });
  const values = new Map(Object.entries(first.values).sort(([a], [b]) => (a < b ? -1 : 1)));
  const traced = signal(`${name}.values`, [...values.keys()]);

  function take(reply: wattloom.v1.Reply): void {
    if (reply.error) throw new Error(reply.error);
    if (reply.warning) warn(reply.warning);
    const given = Object.entries(reply.values);
    for (const [key, value] of given) {
      if (!values.has(key))
        throw new Error(`the value "${key}" was not in the answer to the start`);
      values.set(key, value);
    }
    if (given.length > 0) traced.setAll([...values.values()]);
    apply(reply);
  }

  if (settings.drives?.includes('admission'))
    context.admission?.govern(() => {
      if (first.hearsQueue) take(peer.ask({ opportunity: stateOf(context) }));
    });
  else if (first.hearsQueue)
    throw new Error('the program asks to be told when jobs arrive, so add admission to "drives"');
  take(first);
  observe(context, settings.period, (observation) => take(peer.ask({ observation })));
  report(() => Object.fromEntries([...values].map(([key, value]) => [`${name}.${key}`, value])));
}
