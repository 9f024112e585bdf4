import { Ledger, MemoryPort, ThermalResponse } from '@wattloom/contracts';
import { definePlugin, optional, when, z, type Plugin } from '@wattloom/kernel';
import { act, actuators, DRIVES, drivesOption, SUBINTERVALS } from './action.js';
import { checkAction } from './check-action.js';
import { converse, findingsOf, programOptions } from './conversation.js';
import { sensors } from './observation.js';

const controllerIn = (folder: string) =>
  definePlugin({
    name: 'bridge',
    description:
      'A controller in another process, which sets levels, moves threads, gates cores or admits jobs',
    options: programOptions.extend({
      drives: drivesOption,
      response: z
        .boolean()
        .default(false)
        .describe(
          'Whether the start message holds the steady temperature rise of each tile for one watt in each core',
        ),
      subintervals: z
        .int()
        .min(1)
        .max(1000)
        .default(SUBINTERVALS)
        .describe(
          'How often in a period the level may change, to give a frequency between two levels',
        ),
    }),
    needs: {
      ...sensors,
      response: when(ThermalResponse, ({ response }: { response: boolean }) => response),
    },
    drives: actuators,
    ...findingsOf('bridge'),
    start(context, settings) {
      converse('bridge', folder, context, settings, (reply) => {
        if (typeof reply.watts === 'number' || reply.missTime.length > 0)
          context.warn(
            '"watts" and "miss_time" in its answers have no effect. Only bridge-model reads them.',
          );
        checkAction(context, settings.drives, reply);
        act(context, reply, settings.period, settings.subintervals);
      });
    },
  });

const modelOptions = programOptions.extend({
  component: z
    .string()
    .min(1)
    .default('bridge')
    .describe('The name of its energy in the metrics `energy.*`'),
  memory: z
    .boolean()
    .default(false)
    .describe("Whether it times the cores' L2 misses, in place of the workload's memory time"),
});

const modelIn = (folder: string) =>
  definePlugin({
    name: 'bridge-model',
    role: 'model',
    description: 'A model in another process, which draws power and may time the memory',
    options: modelOptions,
    needs: {
      ...sensors,
      ledger: optional(Ledger),
      port: when(MemoryPort, ({ memory }: z.output<typeof modelOptions>) => memory),
    },
    ...findingsOf('bridge-model'),
    start(context, settings) {
      const { ledger, port, cores, warn } = context;
      const account = ledger?.open({ component: settings.component });
      converse('bridge-model', folder, context, settings, (reply) => {
        const { watts, missTime } = reply;
        const part = Object.values(DRIVES)
          .flat()
          .find((each) => reply[each].length > 0);
        if (part)
          warn(`"${part}" in its answers has no effect. Only the controller bridge reads it.`);
        if (typeof watts === 'number') {
          if (account) account.setPower(watts);
          else warn('"watts" in its answers has no effect without a power model.');
        }
        if (missTime.length === 0) return;
        if (!port) return warn('"miss_time" in its answers has no effect. Set "memory: true".');
        if (
          missTime.length !== cores?.count ||
          !missTime.every((seconds) => seconds >= 0 && seconds < 1)
        ) {
          throw new RangeError(
            `miss_time needs a time from 0 to 1 s for each of the ${cores?.count} cores`,
          );
        }
        missTime.forEach((seconds, core) =>
          port.setLaw(core, (phase) => ({ ...phase, memoryTime: phase.l2Misses * seconds })),
        );
      });
    },
  });

/** The plugins, with their programs started in `folder`. */
export const pluginsIn = (folder: string): Plugin[] => [controllerIn(folder), modelIn(folder)];

export const plugins = pluginsIn('.');
