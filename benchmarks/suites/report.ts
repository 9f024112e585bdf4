import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chartsIn } from '@wattloom/report';
import { launch } from '../../scripts/browser.js';
import { alternate, type Figure } from '../measure.js';
import { busyChip, inScratch } from '../platforms.js';
import { BIN } from '../usage.js';

/** Seconds by the wall clock, since the work is done in the browser's processes. */
async function secondsToDraw(file: string): Promise<number> {
  const browser = await launch();
  try {
    const [seconds] = await alternate([
      async () => {
        const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
        const started = performance.now();
        await page.goto(pathToFileURL(file).href);
        await page.waitForSelector('body[aria-busy=false]');
        await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
        const elapsed = (performance.now() - started) / 1000;
        await page.close();
        return elapsed;
      },
    ]);
    return seconds;
  } finally {
    await browser.close();
  }
}

async function figuresIn(at: (name: string) => string): Promise<Figure[]> {
  const [platform, report] = [at('chip.json'), at('chip.html')];
  fs.writeFileSync(platform, JSON.stringify(busyChip(64, 10, { thermal: {} })));
  const args = [BIN, 'run', platform, '--report', report, '--json'];
  const { metrics } = JSON.parse(String(execFileSync(process.execPath, args)));
  const charts = chartsIn(fs.readFileSync(report, 'utf8')) ?? [];
  function peakLost(id: string, metric: string): Figure {
    const chart = charts.find((each) => each.id === id);
    const values =
      chart && 'curves' in chart ? chart.curves.filter(({ isTarget }) => !isTarget) : [];
    const peak = Math.max(...values.map(({ steps }) => Math.max(...steps.values.map(Number))));
    const measured = Math.abs(1 - peak / metrics[metric]);
    return { name: `its ${id} misses ${metric} by`, measured, unit: '%', target: { atMost: 0 } };
  }
  return [
    {
      name: 'a report of 64 cores with heat, over 10 s',
      measured: fs.statSync(report).size,
      unit: 'B',
      target: { atMost: 10e6 },
    },
    {
      name: `until its ${charts.length} charts are drawn`,
      measured: await secondsToDraw(report),
      unit: 's',
      target: { atMost: 3 },
    },
    peakLost('power.chip', 'power.peak'),
    peakLost('thermal.temperature', 'thermal.peak'),
  ];
}

export default async function* (): AsyncIterable<Figure> {
  yield* await inScratch(figuresIn);
}
