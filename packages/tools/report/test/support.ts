import { Recording, chartsIn, runReport } from '../src/index.js';

export const MS = 1e9;

export const signal = (name, more = {}) => ({
  type: 'signal',
  ...{ name, plugin: 'mine', unit: '', per: '', shape: 'level', labels: [], description: '' },
  ...more,
});

export const sample = (index, time, values, first = 0) => ({
  type: 'sample',
  ...{ signal: index, time, values, first },
});

export const results = (time, metrics = {}, units = {}) => ({
  type: 'results',
  ...{ time, metrics, units },
});

/** The charts of a report on runs that are given as their events, by id. */
export function chartsOf(runs, interval = {}, specs) {
  const recordings = Object.entries(runs).map(([name, events]) => {
    const recording = new Recording(name, interval);
    events.forEach(recording.listener);
    return recording;
  });
  const charts = chartsIn(runReport({ title: 'chip', command: '', runs: recordings, specs }));
  return Object.fromEntries(charts.map((chart) => [chart.id, chart]));
}
