import { placeOf, type Curve, type Period, type Shading, type TimeChart } from './chart/charts.js';
import { extentOf } from './chart/spans.js';
import { written } from './chart/units.js';
import { capitalised, lookOf, LOOKS, type Look } from './looks.js';
import { coresOf } from './readings.js';
import type { Signal } from './signals.js';

export interface RunSignals {
  readonly name: string;
  readonly signals: readonly Signal[];
}

/** A signal in one run, with its budget or set points. */
interface Instance {
  readonly run: string;
  readonly place: number;
  readonly signal: Signal;
  readonly target?: Signal;
}

const MOST_LINES = 6;
/** More runs than this get a small chart each, on one scale. */
const MOST_OVERLAID = 2;
const TARGET = /\.(budget|target|limit)$/;

/** `x.budget`, `x.target` and `x.limit` are drawn with the signals `x.…` that have their unit and labels. */
function targetOf(signal: Signal, all: readonly Signal[]): Signal | undefined {
  if (TARGET.test(signal.name) || styleOf(signal) !== 'steps') return undefined;
  return all.find(
    ({ name, unit, per, labels }) =>
      TARGET.test(name) &&
      signal.name.startsWith(name.replace(TARGET, '.')) &&
      unit === signal.unit &&
      per === signal.per &&
      String(labels) === String(signal.labels),
  );
}

function styleOf(signal: Signal): TimeChart['style'] {
  const { style, nameOf } = lookOf(signal);
  if (style) return style;
  if (signal.blocks || signal.curves.every(({ name }) => placeOf(name))) return 'chip';
  // Set points are of no use without lines beside them, however many there are.
  return nameOf || (signal.curves.length > MOST_LINES && signal.per !== 'group')
    ? 'lanes'
    : 'steps';
}

/** One scale for all the runs, so that their maps can be compared. */
function shadingOf(instances: readonly Instance[], { nameOf, off, always = [] }: Look): Shading {
  const lists = instances.flatMap(({ signal }) => signal.curves.map(({ steps }) => steps.values));
  const hasOff = lists.some((values) => off && values.includes(off[0]));
  const common = hasOff ? { off } : {};
  if (!nameOf) {
    const [low, high] = extentOf(lists);
    return { low, high, ...common };
  }
  const seen = [...new Set(lists.flat())].filter((value) => value !== null).sort((a, b) => a - b);
  const values = [...new Set([...always, ...seen])].filter((value) => value !== off?.[0]);
  const [low, high] = extentOf([values]);
  return { low, high, ...common, names: values.map((value) => [value, nameOf(value)]) };
}

function rowsOf(signal: Signal): { per: string; curves: readonly Curve[] } {
  const rows = signal.curves.map(({ name, steps }) =>
    coresOf(signal, name).map((core) => ({ name: String(core), steps })),
  );
  if (rows.some(({ length }) => length === 0))
    return { per: capitalised(signal.per), curves: signal.curves };
  return { per: 'Core', curves: rows.flat().sort((a, b) => Number(a.name) - Number(b.name)) };
}

function linesOf({ signal, target }: Instance, style: TimeChart['style']): Curve[] {
  const named = ({ name }: Curve) =>
    !signal.per
      ? lookOf(signal).label.toLowerCase()
      : /^\d/.test(name)
        ? `${signal.per} ${name}`
        : name;
  // Threads are named for their application and a number, and take the application's colour.
  const groupOf = (curve: Curve) =>
    style === 'slopes' && signal.curves.length > MOST_LINES
      ? curve.name.replace(/(#\d+(?=\/))?[.#/]\d+$/, '')
      : named(curve);
  const colours = new Map([...new Set(signal.curves.map(groupOf))].map((key, at) => [key, at]));
  const own = signal.curves.map((curve) => {
    const group = groupOf(curve);
    return { name: named(curve), steps: curve.steps, group, colour: colours.get(group) };
  });
  const targets = (target?.curves ?? []).map(({ steps }, index) =>
    signal.per
      ? { name: `${own[index].name}, ${nounOf(target)}`, steps, colour: index, isTarget: true }
      : { name: nounOf(target), steps, isTarget: true },
  );
  return [...own, ...targets];
}

const nounOf = (target?: Signal) =>
  /\.(budget|limit)$/.exec(target?.name ?? '')?.[1] ?? 'set point';

/** All the runs in one chart. A target that they share is drawn once. */
function overlaid(instances: readonly Instance[]): Curve[] {
  const own = instances.map(({ run, place, signal }) => {
    return { name: run, steps: signal.curves[0].steps, colour: place };
  });
  const targets = instances.flatMap(({ run, place, target }) => {
    if (!target) return [];
    const [{ steps }] = target.curves;
    return [{ name: `${run}, ${nounOf(target)}`, steps, colour: place, isTarget: true }];
  });
  const longest = targets.toSorted((a, b) => b.steps.end - a.steps.end).at(0)?.steps;
  const agrees = ({ steps: { times, values, end } }: Curve) =>
    times.length === longest?.times.filter((time) => time <= end).length &&
    times.every((time, at) => time === longest.times[at] && values[at] === longest.values[at]);
  if (!longest || targets.length < own.length || !targets.every(agrees))
    return [...own, ...targets];
  return [...own, { name: nounOf(instances[0].target), steps: longest, isTarget: true }];
}

function noteOf(curves: readonly Curve[], note: string | undefined): string | undefined {
  const [, width] = extentOf([curves.map(({ steps }) => steps.thinned ?? 0)]);
  if (width === 0) return note;
  const thinned = `Thinned to the first, lowest, highest and last sample of each ${written(width, 's', 2)}.`;
  return note ? `${note.replace(/\.$/, '')}. ${thinned}` : thinned;
}

function chartsOf(instances: readonly Instance[], isComparison: boolean, period: Period) {
  const [{ signal: first, target }] = instances;
  const look = lookOf(first);
  const shading = shadingOf(instances, look);
  const against = target ? ` against the ${nounOf(target)}${first.per && 's'}` : '';
  const common = (curves: readonly Curve[], run?: string, layer?: string) => ({
    id: [first.name, layer, run].filter((part) => part !== undefined).join('.'),
    title: `${look.title}${against}${layer ? ` in layer ${layer}` : ''}${run === undefined ? '' : `: ${run}`}`,
    note: noteOf(curves, look.note),
    value: { label: look.label, unit: first.unit },
    curves,
    period,
  });
  if (isComparison && instances.every(({ signal }) => !signal.per && styleOf(signal) === 'steps')) {
    const curves = overlaid(instances);
    const together: TimeChart = { ...common(curves), style: 'steps' };
    if (instances.length <= MOST_OVERLAID) return [together];
    const span = extentOf(curves.map(({ steps }) => steps.values));
    const apart = instances.map((instance): TimeChart => {
      const [line, ...targets] = linesOf(instance, 'steps');
      const own = [{ ...line, colour: instance.place }, ...targets];
      return { ...common(own, instance.run), style: 'steps', span };
    });
    return [...apart, { ...together, isUnlisted: true }];
  }
  return instances.map((instance): TimeChart => {
    const [run, style] = [isComparison ? instance.run : undefined, styleOf(instance.signal)];
    if (style === 'steps' || style === 'slopes')
      return { ...common(linesOf(instance, style), run), style };
    const { per, curves } = rowsOf(instance.signal);
    const { layer, blocks, outlines } = instance.signal;
    return { ...common(curves, run, layer), style, per, shading, blocks, outlines };
  });
}

/** Charts of every signal of some runs, each with the section that it belongs in. */
export function signalCharts(runs: readonly RunSignals[], period: Period) {
  const kinds = new Map<string, Instance[]>();
  runs.forEach(({ name: run, signals }, place) => {
    const targets = signals.map((signal) => targetOf(signal, signals));
    signals.forEach((signal, index) => {
      if (targets.includes(signal)) return;
      const key = `${signal.name} ${signal.unit}`;
      kinds.set(key, [...(kinds.get(key) ?? []), { run, place, signal, target: targets[index] }]);
    });
  });
  const order = [...LOOKS.keys()];
  const rank = ([{ signal }]: Instance[]) =>
    LOOKS.has(signal.name) ? order.indexOf(signal.name) : order.length;
  return [...kinds.values()]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((instances) =>
      chartsOf(instances, runs.length > 1, period).map((chart) => {
        const { section } = lookOf(instances[0].signal);
        return { chart, section: chart.style === 'chip' ? 'The chip from above' : section };
      }),
    );
}
