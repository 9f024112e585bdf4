import type { Chart, Steps } from './charts.js';

/** The id of the element that holds a report's charts, as JSON under gzip and base64. */
export const DATA_ID = 'wattloom-charts-1';

/** Steps that several charts draw are written once. */
export function pack(charts: readonly Chart[]): string {
  const places = new Map<Steps, number>();
  const text = JSON.stringify(charts, (key, value: Steps) => {
    if (key !== 'steps') return value;
    if (!places.has(value)) places.set(value, places.size);
    return places.get(value);
  });
  return `${text}\n${JSON.stringify([...places.keys()])}`;
}

export function unpack(text: string): Chart[] {
  const [charts, shared] = text.split('\n');
  const steps = JSON.parse(shared) as Steps[];
  return JSON.parse(charts, (key, value: number) =>
    key === 'steps' ? steps[value] : value,
  ) as Chart[];
}
