import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { follow } from '@wattloom/follow';
import { MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const line = (gigahertz, instructions = undefined) => ({
  duration: MILLISECOND,
  frequencies: gigahertz.map((each) => each * 1e9),
  instructions,
});

function timeOf(lines, phases, options = {}, { threads = 1, domains = undefined } = {}) {
  return new Simulation({
    models: [
      use(workload, { apps: [{ threads, phases }] }),
      use(coreModel),
      use(dvfs, { transition: '0 s', domains }),
    ],
    controllers: [use(follow, { schedule: { name: 'schedule', data: { lines } }, ...options })],
  }).run().metrics.time;
}

test('work that fills a schedule ends with it, and the last line goes on', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 6 }),
      (clocks) => {
        const instructions = 1e6 * [...clocks, clocks[clocks.length - 1]].reduce((a, b) => a + b);
        const time = timeOf(
          clocks.map((clock) => line([clock])),
          [{ instructions, cpi: 1 }],
        );
        expect(time).toBeCloseTo((clocks.length + 1) * 1e-3, 9);
      },
    ),
    { numRuns: 20 },
  ));

test('by progress, each instruction gets the clock that it had', () => {
  // The recorded core had a CPI of 1, and this one has 2.
  const lines = [line([4], [4e6]), line([1], [1e6])];
  const phases = [{ instructions: 5e6, cpi: 2 }];
  expect(timeOf(lines, phases, { by: 'progress' })).toBeCloseTo(4e-3, 3);
  expect(timeOf(lines, phases)).toBeCloseTo(7e-3, 9);
});

test('cores follow whom they are told to, and a shared clock is the highest of theirs', () => {
  const [lines, phases] = [[line([1, 4])], [{ instructions: 4e6, cpi: 1 }]];
  expect(timeOf(lines, phases, {}, { threads: 2 })).toBeCloseTo(4e-3, 9);
  expect(timeOf(lines, phases, { cores: [1, 1] }, { threads: 2 })).toBeCloseTo(1e-3, 9);
  expect(timeOf(lines, phases, {}, { threads: 2, domains: [[0, 1]] })).toBeCloseTo(1e-3, 9);
});

test.each([
  [[line([1.2])], {}, /has 1.2 GHz, but the nearest level is 1 GHz/],
  [[line([1, 1])], {}, /has 2 cores, but the chip has 1/],
  [[line([1])], { cores: [3] }, /names core 3/],
  [[line([1])], { by: 'progress' }, /counts no instructions/],
])('a schedule that does not fit the chip is refused (%#)', (lines, options, message) =>
  expect(() => timeOf(lines, [{ instructions: 1 }], options)).toThrow(message),
);
