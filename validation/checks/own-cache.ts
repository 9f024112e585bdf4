// Runs each bundled recording with models of the cache and the memory that it was recorded with.
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { workloadCodec } from '@wattloom/trace';
import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';

const FOLDER = 'packages/tools/runner/workloads';
/** What a recording that names no cache was made with. */
const USUAL_CACHE = 2 ** 20;

const cache = (bytes: number, fidelity: string) => ({
  's-nuca': { size: `${bytes / 1024} KiB`, banks: 16, fidelity },
});

const MODELS = {
  's-nuca, fast': (bytes: number) => cache(bytes, 'fast'),
  's-nuca, tags': (bytes: number) => cache(bytes, 'tags'),
  'dram of 4 channels': () => ({ dram: { channels: 4 } }),
};

const cacheOf = (name: string) =>
  workloadCodec.decode([gunzipSync(fs.readFileSync(`${FOLDER}/${name}.wlw.gz`))]).cacheSize ??
  USUAL_CACHE;

export default async function* (): AsyncIterable<Row> {
  const names = fs.readdirSync(FOLDER).map((file) => file.split('.')[0]);
  for (const [subject, more] of Object.entries(MODELS)) {
    const misses: Miss[] = [];
    for (const name of names) {
      const workload = { apps: [{ file: `bundled:${name}` }] };
      const models = { workload, 'core-model': { frequency: '3 GHz' } };
      const plain = await metricsOf({ models }, '.');
      const { time } = await metricsOf({ models: { ...models, ...more(cacheOf(name)) } }, '.');
      misses.push({ name, error: time / plain.time - 1 });
    }
    yield* meanAndWorst(`a recording's time with ${subject}`, misses, 0.03, 0.08);
  }
}
