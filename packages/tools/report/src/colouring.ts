import { isOverTime, type Chart } from './chart/charts.js';

/** The rival in a label such as `freqpar (!)`, or a sweep's `controller=freqpar, chip=plain`. */
function rivalIn(label: string, rivals: readonly string[]): string | undefined {
  const isOf = (rival: string) =>
    label === `${rival} (!)` || `, ${label}, `.includes(`, controller=${rival}, `);
  return rivals.includes(label) ? label : rivals.find(isOf);
}

/**
 * Gives the figures of a page their colours, so that a name has the same one in all of them. The
 * rivals come first, in their order. Any other name takes the first colour that no rival has, and
 * no name that it shares a figure with.
 */
export function colouring(
  charts: readonly Chart[],
  rivals: readonly string[],
): (chart: Chart) => Chart {
  const keyOf = (label: string) => rivalIn(label, rivals) ?? label;
  const figures = charts.flatMap((chart) =>
    isOverTime(chart) ? [] : [chart.series.map(({ name }) => keyOf(name))],
  );
  const places = new Map(rivals.map((rival, place) => [rival, place]));
  for (const name of figures.flat()) {
    if (places.has(name)) continue;
    const neighbours = figures.filter((names) => names.includes(name)).flat();
    const taken = new Set(neighbours.map((other) => places.get(other)));
    let place = rivals.length;
    while (taken.has(place)) place++;
    places.set(name, place);
  }
  const placeOf = (label: string | number) => places.get(keyOf(String(label))) ?? 0;
  return (chart) => {
    if (isOverTime(chart)) return chart;
    const { series, style } = chart;
    const isByRival =
      style === 'bars' &&
      series.length === 1 &&
      series[0].x.every((x) => rivalIn(String(x), rivals) !== undefined);
    return {
      ...chart,
      colours: series.map(({ name }) => placeOf(name)),
      ...(isByRival && { barColours: series[0].x.map(placeOf) }),
    };
  };
}
