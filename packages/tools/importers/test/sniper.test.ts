import initSql from 'sql.js';
import { folderOf, play, read } from './support.js';

/** A run of 1 ms, in which each core has these statistics. Times are in femtoseconds. */
async function run(cores, config, options = {}) {
  const db = new (await initSql()).Database();
  db.run(`create table names (nameid, objectname, metricname); create table prefixes (prefixid, prefixname);
    create table "values" (prefixid, nameid, core, value); insert into prefixes values (1, 'roi-begin'), (2, 'roi-end')`);
  let id = 0;
  cores.forEach((own, core) => {
    const all = {
      'performance_model.elapsed_time': 1e12,
      'performance_model.instruction_count': 1e6,
      'interval_timer.cpiBase': 1e12,
      ...own,
    };
    for (const [name, value] of Object.entries(all)) {
      db.run('insert into names values (?, ?, ?)', [++id, ...name.split('.')]);
      db.run('insert into "values" values (2, ?, ?, ?)', [id, core, value]);
    }
  });
  const files = { 'sim.stats.sqlite3': db.export(), 'sim.cfg': `[perf_model/core]\n${config}\n` };
  return read(folderOf(files), undefined, options);
}

test.each([
  ['frequency = 3\nfrequency[] = 1,,,2,', [1, 3, 3, 2]],
  ['frequency = 1\nfrequency[] = 4,', [4, 1]],
  ['frequency[] = ,2\nfrequency = 4', [4, 2, 4]],
])('%j gives the clocks %j', async (config, clocks) => {
  const { data, warnings } = await run(
    clocks.map(() => ({})),
    config,
  );
  expect(play(data, clocks)).toMatchObject({
    time: expect.closeTo(1e-3, 11),
    'cores.utilisation': expect.closeTo(1, 8),
  });
  expect(warnings).toEqual([]);
});

const CHANGED = {
  'interval_timer.cpiBase': 0.996e12,
  'performance_model.cpiSyncDvfsTransition': 4e9,
};

test('a clock that changed is taken from the cycles of the base', async () => {
  const shown = { ...CHANGED, 'interval_timer.detailed-cpiBase-DispatchRate': 0.996e6 };
  const { data, assumed, warnings } = await run([shown], 'frequency = 4');
  expect(play(data, 1).time).toBeCloseTo(1e-3, 11);
  expect([assumed.join(), warnings]).toEqual([expect.stringContaining('show 1 GHz'), []]);
  expect((await run([shown], '', { frequency: '4 GHz' })).warnings.join()).toMatch(
    /cycles show 1 GHz/,
  );
});

test('where nothing shows it, the change is warned of', async () => {
  const { assumed, warnings } = await run([CHANGED], 'frequency = 2');
  expect(warnings.join()).toMatch(/The clock changed/);
  expect(assumed.join()).not.toMatch(/did not change/);
});

test('a CPI stack that is longer than the run is warned of', async () => {
  const { warnings } = await run([{ 'interval_timer.cpiBase': 3e12 }], 'frequency = 2');
  expect(warnings.join()).toMatch(/holds 3 ms, but the run took 1 ms/);
});
