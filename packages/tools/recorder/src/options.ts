import { checkOptions, InputError, quantity, z } from '@wattloom/kernel';
import { callgrindOptions } from './callgrind-options.js';
import { coreOptions } from './rule/cpi-rule.js';

const measuringOptions = z.object({
  counts: z
    .enum(['counters', 'callgrind', 'none'])
    .optional()
    .describe('What counts instructions and misses. Defaults to the first that the machine has'),
  clock: quantity('Hz', undefined, { max: 1e11 })
    .optional()
    .describe("The host's clock. By default it is measured"),
  memoryBandwidth: z
    .number()
    .min(1e6)
    .optional()
    .describe('Bytes a second that one core of the host can stream. By default it is measured'),
  lead: quantity('s', '200 µs', { max: 3600 }).describe(
    'How far a thread may run ahead of the others before it takes a lock or a task',
  ),
  takes: z
    .int()
    .min(1)
    .max(100)
    .default(1)
    .describe(
      'How many times the program is timed. The run with the least CPU time is kept. Only the first gets input and shows output',
    ),
  isolate: z
    .boolean()
    .default(true)
    .describe('Whether the changes that the run under callgrind makes to files are thrown away'),
  maxSteps: z
    .int()
    .min(1000)
    .max(5e6)
    .default(20_000)
    .describe('Beyond this many steps, frequent events are merged'),
});

export const recordOptions = z.object({
  name: z.string().min(1).optional().describe("Names the workload. Defaults to the program's name"),
  method: z
    .enum(['measured', 'rule'])
    .optional()
    .describe(
      "Whether time is measured, or computed from callgrind's counts for an assumed core (rule). Setting an option of that core, such as width, makes rule the default",
    ),
  ...measuringOptions.shape,
  ...callgrindOptions.shape,
  ...coreOptions.shape,
});

export type Options = z.output<typeof recordOptions>;

/** The checked options, and which of them were written. */
export interface Choices {
  readonly options: Options;
  isSet(name: keyof Options): boolean;
  readonly method: 'measured' | 'rule';
}

const namesOf = ({ shape }: z.ZodObject) => Object.keys(shape) as (keyof Options)[];

export function choicesOf(written: z.input<typeof recordOptions>): Choices {
  const { value: options } = checkOptions(recordOptions, written, []);
  const isSet = (name: keyof Options) => written[name] !== undefined;
  const method = options.method ?? (namesOf(coreOptions).some(isSet) ? 'rule' : 'measured');
  const usual = recordOptions.parse({});
  const idle = (names: readonly (keyof Options)[], reason: string) => {
    const name = names.find(
      (each) => JSON.stringify(options[each]) !== JSON.stringify(usual[each]),
    );
    if (name) throw new InputError(`${name} has no effect ${reason}.`, [name]);
  };
  if (method === 'rule') idle(namesOf(measuringOptions), 'under the rule. Set method=measured');
  else if (options.counts && options.counts !== 'callgrind')
    idle([...namesOf(callgrindOptions), 'isolate'], 'unless callgrind counts');
  return { options, isSet, method };
}
