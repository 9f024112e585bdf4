import fs from 'node:fs';
import path from 'node:path';
import { workspace } from './support.js';

const caseOf = (name) => path.resolve(`packages/tools/cli/test/fixtures/cases/${name}.yaml`);
const { json, wattloom, at } = workspace();

/** Each rival's metrics, in the order of their names. */
const compared = (file, controllers, ...flags) =>
  json('compare', file, '--controllers', controllers, ...flags).runs.map((run) => run.metrics);

describe('all rivals solve one problem', () => {
  test("a pipeline's budget binds the rival that the platform does not name", () => {
    const file = path.resolve('examples/packet-pipeline.yaml');
    const budget = '[{ at: 0 ms, budget: 75% }, { at: 10 ms, budget: 20% }]';
    const [shared, spelt] = compared(file, `s-spm,s-spm:budget=${budget}`);
    expect(shared).toEqual(spelt);
  });

  test('so do a deadline and the terms of an objective', () => {
    const [shared, spelt] = compared(
      caseOf('compare-deadline'),
      'clustered-modulo,clustered-modulo:deadline=105%:clusters=2',
    );
    expect(shared).toEqual(spelt);
    const [mine, its] = compared(
      caseOf('compare-objective'),
      'fastest-first,fastest-first:taskCycles=50',
    );
    expect(mine).toEqual(its);
  });

  test('a rival that cannot take the problem is told apart', () => {
    const flags = ['--controllers', 'clustered-dvfs,powersave'];
    const { ranking } = json('compare', caseOf('compare-deadline'), ...flags);
    expect(ranking[1]).toMatchObject({ controller: 'powersave', place: null });
    expect(ranking[1].handicaps.join()).toContain('deadline');
  });

  test('a rival may be several controllers', () => {
    const heated = ['--set', 'models.thermal={}'];
    const file = caseOf('bound-lu');
    const both = 'controllers={ coldest-core: {}, thermal-throttling: {} }';
    expect(compared(file, 'coldest-core+thermal-throttling', ...heated)[0]).toMatchObject(
      json('run', file, ...heated, '--set', both).metrics,
    );
  });
});

test('fair speedup compares equal work, where a duration cuts the run short', () => {
  expect(compared(caseOf('cut-run'), 'powersave')[0]['speedup.fair']).toBeCloseTo(0.375, 3);
});

describe('the rivals', () => {
  test('tpeq and maxbips stay near their budget of 80 W', () => {
    for (const metrics of compared(caseOf('tpeq-swing'), 'tpeq,maxbips')) {
      expect(metrics['power.peak']).toBeLessThan(92);
      expect(metrics['budget.excess.share']).toBeLessThan(0.02);
    }
  });

  test('a program that never arrives changes nothing', () => {
    const file = caseOf('never-arrives');
    const light = ['--set', 'models.workload.apps.2.phases=[{ instructions: 1, activity: 1% }]'];
    expect(json('run', file, ...light).metrics.energy).toBe(json('run', file).metrics.energy);
  });

  test('ondemand takes a stalled core as busy', () => {
    expect(json('run', caseOf('ondemand-stall')).metrics['dvfs.transitions']).toBe(1);
  });

  test('FreqPar is within a tenth of Steepest Drop where threads share cores', () => {
    const [own, other] = compared(caseOf('time-shared'), 'freqpar,steepest-drop');
    expect(own['speedup.fair'] / other['speedup.fair']).toBeGreaterThan(0.9);
  });
});

describe('against the optimum', () => {
  const file = caseOf('bound-lu');
  const enforced = ['--set', 'models.power-model.enforce=true', '--optimum'];

  test('the bound on lu is as tight as a plan that was played', () => {
    const [metrics] = compared(file, 'pacer', '--optimum');
    expect(metrics['optimum.time']).toBeGreaterThanOrEqual(0.0271);
    expect(metrics['optimum.share']).toBe(metrics['optimum.time'] / metrics.time);
    expect(metrics['optimum.share']).toBeLessThan(1);
  });

  test('overspending has no place without a limiter, and costs time with one', () => {
    const rivals = ['compare', file, '--controllers', 'performance,pacer'];
    expect(wattloom(...rivals).stdout).toMatch(/^pacer +1 .*\nperformance +! /m);
    const { runs, ranking } = json(...rivals, ...enforced);
    expect(ranking.map(({ controller }) => controller)).toEqual(['pacer', 'performance']);
    expect(runs[0].metrics['budget.excess.share']).toBeLessThan(0.005);
    expect(runs[0].metrics['budget.throttled']).toBeGreaterThan(0);
  });
});

test('seeds vary the start, alike for all rivals, so that twins tie', () => {
  const rivals = 'freqpar,freqpar:period=1 ms,powersave';
  const { runs, ranking } = json(
    'compare',
    caseOf('time-shared'),
    '--controllers',
    rivals,
    '--seeds=4',
    '--set=models.power-model.enforce=true',
  );
  expect(new Set(runs[0].seeds.map(({ metrics }) => metrics.time)).size).toBe(4);
  expect(runs[1].seeds).toEqual(runs[0].seeds);
  expect(ranking.at(-1).controller).toBe('powersave');
  expect(ranking[0].place).toBe(ranking[1].place);
});

test('a trace is compared as its platform is, and a what-if shows both runs', () => {
  const file = caseOf('tpeq-swing');
  json('run', file, '--trace', 'a.wlt');
  expect(compared('a.wlt', 'maxbips')).toEqual(compared(file, 'maxbips'));
  const { stdout } = wattloom('replay', 'a.wlt', '--controller', 'powersave', '--report', 'a.html');
  expect(stdout).toMatch(/recorded +what if +change\ntime .* ms .* ms +\+\d/);
  expect(fs.readFileSync(at('a.html'), 'utf8')).toContain('powersave');
});

test("rank summarises a user's suite as compare does each case, and resumes", () => {
  const suite = `platform: ${JSON.stringify(caseOf('bound-lu'))}
axes:
  models.power-model.enforce: [true]
  models.power-model.budget: [50 W, 70 W]`;
  const { wattloom, json, at } = workspace({ 'mine.yaml': suite });
  const flags = ['rank', '--suite', 'mine.yaml', '--controllers', 'performance,pacer'];
  const { ranking } = json(...flags, '--report', 'rank.html');
  const shares = [50, 70].map((watts) => {
    const power = `models.power-model={ budget: ${watts} W, enforce: true }`;
    return compared(caseOf('bound-lu'), 'pacer', '--optimum', '--set', power)[0]['optimum.share'];
  });
  expect(ranking[0]).toMatchObject({ controller: 'pacer', wins: 2, losses: 0 });
  expect(ranking[0]['optimum.share']).toBeCloseTo(Math.sqrt(shares[0] * shares[1]), 9);
  expect(fs.readFileSync(at('rank.html'), 'utf8')).toContain('pacer');
  expect(wattloom(...flags).stderr).toContain('0 made now, 4 already');
});
