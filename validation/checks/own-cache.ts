// Runs each bundled recording with models of the cache and the memory that it was recorded with.
import fs from 'node:fs';
import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';

const MODELS = {
  's-nuca, fast': { 's-nuca': { size: '1 MiB', banks: 16, fidelity: 'fast' } },
  's-nuca, tags': { 's-nuca': { size: '1 MiB', banks: 16 } },
  'dram of 4 channels': { dram: { channels: 4 } },
};

export default async function* (): AsyncIterable<Row> {
  const names = fs.readdirSync('packages/tools/runner/workloads').map((file) => file.split('.')[0]);
  for (const [subject, more] of Object.entries(MODELS)) {
    const misses: Miss[] = [];
    for (const name of names) {
      const workload = { apps: [{ file: `bundled:${name}` }] };
      const models = { workload, 'core-model': { frequency: '3 GHz' } };
      const plain = await metricsOf({ models }, '.');
      const { time } = await metricsOf({ models: { ...models, ...more } }, '.');
      misses.push({ name, error: time / plain.time - 1 });
    }
    yield* meanAndWorst(`a recording's time with ${subject}`, misses, 0.03, 0.08);
  }
}
