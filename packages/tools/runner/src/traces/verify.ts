import { formatTime, RunError, type SignalInfo } from '@wattloom/kernel';
import type { TraceEvent } from '@wattloom/trace';
import type { Catalogue } from '../platform/catalogue.js';
import { prepare } from '../platform/prepare.js';
import { readRecordedPlatform, traceEvents } from './replay.js';
import { run, type Outcome, type Progress } from '../runs/run.js';

/** What an event states, as subjects with their values. */
function statementsOf(
  event: TraceEvent,
  signals: readonly SignalInfo[],
): [subject: string, value: string][] {
  const withUnit = (value: number, unit: string) =>
    `${value} ${unit === '%' ? '' : unit}`.trimEnd();
  switch (event.type) {
    case 'sample': {
      const {
        name = `signal ${event.signal}`,
        per = '',
        labels = [],
        unit = '',
      } = signals.at(event.signal) ?? {};
      const subject = (index: number) =>
        `${name}${per && ` of ${per} ${labels[event.first + index]}`} at ${formatTime(event.time)}`;
      return Array.from(event.values, (value, index) => [subject(index), withUnit(value, unit)]);
    }
    case 'signal':
      return [[`the signal ${event.name}`, `for [${event.labels.join(', ')}]`]];
    case 'warning':
      return [[`a warning at ${formatTime(event.time)}`, `"${event.text}"`]];
    case 'results':
      return Object.entries(event.metrics).map(([name, value]) => [
        `the metric ${name}`,
        withUnit(value, event.units[name]),
      ]);
    default:
      return [];
  }
}

function differenceOf(
  recorded: TraceEvent,
  simulated: TraceEvent,
  signals: readonly SignalInfo[],
): string | undefined {
  if (recorded.type === 'sample' && simulated.type === 'sample') {
    const { values } = simulated;
    const samePlace = (['time', 'signal', 'first'] as const).every(
      (key) => recorded[key] === simulated[key],
    );
    if (
      samePlace &&
      values.length === recorded.values.length &&
      Array.from(recorded.values).every((value, index) => value === values[index])
    )
      return undefined;
  }
  const [then, now] = [statementsOf(recorded, signals), statementsOf(simulated, signals)];
  for (let index = 0; index < Math.max(then.length, now.length); index++) {
    const [was, is] = [then.at(index), now.at(index)];
    if (was?.[0] !== is?.[0])
      return `the trace has ${was?.join(': ') ?? 'nothing more'}, where the new run has ${is?.join(': ') ?? 'nothing more'}`;
    if (was?.[1] !== is?.[1])
      return `${was?.[0]} is ${was?.[1]} in the trace, but ${is?.[1]} in the new run`;
  }
  return undefined;
}

/** Without the metrics that a later version has added. */
function asRecorded(simulated: TraceEvent, recorded: TraceEvent): TraceEvent {
  if (simulated.type !== 'results' || recorded.type !== 'results') return simulated;
  const known = Object.entries(simulated.metrics).filter(([name]) =>
    Object.hasOwn(recorded.metrics, name),
  );
  return { ...simulated, metrics: Object.fromEntries(known) };
}

function* happenings(file: string): Generator<TraceEvent> {
  for (const event of traceEvents(file))
    if (!['header', 'input', 'checkpoint'].includes(event.type)) yield event;
}

/** Simulates a trace's platform again, and throws a `RunError` that names the first difference. */
export async function verify(
  file: string,
  catalogue: Catalogue,
  { progress, trust }: { readonly progress?: Progress; readonly trust?: boolean } = {},
): Promise<Outcome> {
  // Read to the end first, so that a damaged trace is reported before anything is simulated.
  const signals: SignalInfo[] = [];
  const warned = new Set<string>();
  for (const event of traceEvents(file)) {
    if (event.type === 'warning') warned.add(event.text);
    if (event.type === 'signal') signals.push(event);
    if (event.type === 'results' && event.interrupted)
      throw new RunError(`${file} is of a run that was interrupted, so no new run can equal it.`);
  }
  const platform = readRecordedPlatform(file, { trust });
  const prepared = await prepare(platform, catalogue);
  const changed = Object.entries(platform.versions).filter(
    ([name, version]) => prepared.versions[name] !== version,
  );
  const versions = changed
    .map(([name, version]) => ` It was written with ${name} ${version}.`)
    .join('');
  const recorded = happenings(file);

  let ahead: IteratorResult<TraceEvent> | undefined;

  function listener(simulated: TraceEvent): void {
    const next = (ahead ??= recorded.next());
    // A later version may warn of more.
    if (simulated.type === 'warning' && !warned.has(simulated.text)) return;
    ahead = undefined;
    const difference = next.done
      ? 'the trace has ended, but the new run goes on'
      : differenceOf(next.value, asRecorded(simulated, next.value), signals);
    if (difference)
      throw new RunError(
        `${file} differs from a new run. The first difference: ${difference}.${versions}`,
      );
  }

  try {
    return await run(prepared, { listener, progress });
  } finally {
    recorded.return(undefined);
  }
}
