import { Workload } from '@wattloom/contracts';
import { Simulation, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';

const appsOf = (apps) =>
  new Simulation({ duration: '1 ms', models: [use(workload, { apps })] }).get(Workload).apps;
const phases = [{ instructions: 10 }];

test('applications get names of their own', () => {
  const apps = appsOf([
    { name: 'a', copies: 3, phases },
    { name: 'a-2', phases },
  ]);
  expect(apps.map(({ name }) => name)).toEqual(['a', 'a-3', 'a-4', 'a-2']);
});

test('pins are dealt out copy after copy', () => {
  expect(
    appsOf([{ threads: 2, copies: 2, cores: [3, 2, 1, 0], phases }]).map(({ cores }) => cores),
  ).toEqual([
    [3, 2],
    [1, 0],
  ]);
});

test.each([
  [{}, /apps\.0: an application needs a file or phases/],
  [{ phases, threads: 2, cores: [0] }, /one core for each of the 2 threads/],
  [
    { phases: [{ instructions: 1, l1Misses: 0.1, l2Misses: 0.2 }] },
    /l1Misses must be at least l2Misses/,
  ],
  [{ phases: [{ instructions: 1, cpi: {} }] }, /cpi must add up to more than zero/],
  [{ phases: [{ instructions: 1, memoryTime: 3 }] }, /memoryTime needs a unit/],
  [{ phases: [{ instructoins: 1 }] }, /Did you mean "instructions"/],
])('%j is refused', (app, message) => expect(() => appsOf([app])).toThrow(message));
