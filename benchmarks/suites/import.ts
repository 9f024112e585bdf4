import fs from 'node:fs';
import { instructionsOf } from '@wattloom/contracts';
import { fileChunks } from '@wattloom/importers';
import { workloadCodec } from '@wattloom/trace';
import type { Figure } from '../measure.js';
import { inScratch } from '../platforms.js';
import { BIN, usageOf } from '../usage.js';

const SIZE = 500e6;
const TICKS = 1e9;

/** Writes dumps of cores that are busy for changing shares of the time, and returns their instructions. */
function writeStatistics(file: string, cores: number, otherLines: number): number {
  const descriptor = fs.openSync(file, 'w');
  const lineOf = (name: string, value: number) =>
    `${name.padEnd(60)} ${String(value).padStart(12)}   # What this statistic counts (Count)\n`;
  const others = Array.from({ length: cores * otherLines }, (_, at) =>
    lineOf(`system.cpu${at % cores}.${at % 3 ? 'dcache.readMisses' : 'fetch.status'}::${at}`, at),
  ).join('');
  let instructions = 0;
  for (let dump = 1, size = 0; size < SIZE; dump++) {
    let text = '\n---------- Begin Simulation Statistics ----------\n';
    text += lineOf('simTicks', TICKS) + lineOf('finalTick', dump * TICKS);
    text += lineOf('system.cpu_clk_domain.clock', 500);
    for (let core = 0; core < cores; core++) {
      const cycles = 1e6 + ((dump * 7919 + core * 104_729) % 1e6);
      instructions += cycles;
      text += lineOf(`system.cpu${core}.numCycles`, cycles);
      text += lineOf(`system.cpu${core}.committedInsts`, cycles);
      text += lineOf(`system.l2.overallMisses::cpu${core}.data`, 1000);
    }
    text += `${others}---------- End Simulation Statistics ----------\n`;
    size += fs.writeSync(descriptor, text);
  }
  fs.closeSync(descriptor);
  return instructions;
}

export default async function* (): AsyncIterable<Figure> {
  // gem5 writes about a thousand statistics for a core. Fewer mean more dumps, and so more phases.
  for (const [cores, otherLines] of [
    [64, 1000],
    [4, 1000],
    [4, 50],
  ]) {
    yield await inScratch(async (at) => {
      const instructions = writeStatistics(at('stats.txt'), cores, otherLines);
      const command = [BIN, 'import', at('stats.txt'), '-o', at('a.wlw')];
      const { bytes, seconds } = usageOf(at('probe.cjs'), [
        '--max-old-space-size=1024',
        ...command,
      ]);
      const program = workloadCodec.decode([...fileChunks(at('a.wlw'))()]);
      if (Math.abs(instructionsOf(program) / instructions - 1) > 1e-9)
        throw new Error('the import lost instructions');
      const what = `${cores} cores with ${otherLines} statistics each`;
      const name = `500 MB of gem5, ${what}, in ${Math.round(seconds)} s: peak memory`;
      return { name, measured: bytes, unit: 'B', target: { atMost: 1e9 } };
    });
  }
}
