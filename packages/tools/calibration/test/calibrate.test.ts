import { calibrate, readMeasurements } from '@wattloom/calibration';
import { openSource } from '@wattloom/importers';
import { isInputError, Random } from '@wattloom/kernel';
import fc from 'fast-check';
import { workspace } from '../../cli/test/support.js';
import { nonNegativeFit } from '../src/non-negative.js';

/** Two cores of a chip whose law is known. */
const law = (volts, hertz, celsius, cycles, instructions, vector) =>
  0.3 +
  2 * 0.2 * volts ** 3 * Math.exp(0.03 * (celsius - 50)) +
  volts ** 2 * 1e-12 * (2 * 40 * hertz + 150 * cycles + 90 * instructions + 400 * vector);

function table(rows, oddOne = 1) {
  const random = new Random(1);
  const lines = Array.from({ length: rows }, (_, row) => {
    const [volts, megahertz, celsius] = [
      random.uniform(0.8, 1.3),
      random.uniform(500, 2000),
      random.uniform(40, 80),
    ];
    const cycles = 2e6 * megahertz * random.uniform();
    const instructions = cycles * random.uniform(0.3, 2);
    const counts = [cycles, instructions, instructions * random.uniform(0, 0.3)];
    const watts = law(volts, megahertz * 1e6, celsius, ...counts) * (row % 5 === 4 ? oddOne : 1);
    return [`w${row % 5}`, volts * 1000, megahertz, celsius, watts, ...counts].join(',');
  });
  return ['Benchmark,Vdd (mV),MHz,Temp,Power (W),Cycles,INST,Vector ops', ...lines].join('\n');
}

const OPTIONS = { frequency: 'MHz', cores: 2, counters: ['cycles', 'instructions=inst', 'vec*'] };
const fitted = (text, options = OPTIONS) =>
  calibrate(openSource(workspace({ 't.csv': text }).at('t.csv')), options);

test("a simulation under the written options draws what the table's chip would", () => {
  const phases = [{ instructions: 1.5e6, cpi: 1, events: { vectorops: 0.2 } }, { sleep: '1 ms' }];
  const models = {
    'core-model': { frequency: '1.5 GHz', voltage: '1.1 V' },
    'power-model': { temperature: '70 °C' },
    workload: { apps: [{ threads: 2, phases }] },
  };
  const { json } = workspace({
    't.csv': table(60),
    'chip.json': JSON.stringify({ preset: 'fit.yaml', models }),
  });
  const counters = OPTIONS.counters.flatMap((counter) => ['--counter', counter]);
  const { error } = json(
    'calibrate',
    't.csv',
    '-o',
    'fit.yaml',
    '--frequency',
    'MHz',
    '--cores',
    '2',
    ...counters,
  );
  expect(error.heldBack).toBeLessThan(1e-6);
  expect(json('run', 'chip.json').metrics['power.mean']).toBeCloseTo(
    law(1.1, 1.5e9, 70, 1.5e9, 1.5e9, 0.3e9),
    4,
  );
}, 30_000);

test('a workload is judged by a fit that has not seen it', () => {
  const { error } = fitted(table(60, 2));
  expect(error.worstWorkload).toBe('w4');
  expect(error.worst).toBeCloseTo(0.5, 5);
});

test.each([
  ['Power (uW),Vdd,Frequency (MHz),Temp (°F)', '2000,0.9,8,140'],
  ['power_mw,vdd_mv,freq_khz,temp_k', '2,900,8000,333.15'],
  ['Power [mW],Vdd,Freq (GHz),Temp (C)', '2,0.9,0.008,60000'],
])('the units of %j are read', (header, row) => {
  const source = openSource(workspace({ 't.csv': `${header}\n${row}` }).at('t.csv'));
  const [{ watts, voltage, frequency, temperature }] = readMeasurements(source).measurements;
  expect([watts, voltage, frequency, temperature]).toEqual(
    [2e-3, 0.9, 8e6, 333.15].map((value) => expect.closeTo(value, 6)),
  );
});

test('the non-negative fit meets the conditions of an optimum', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const rows = Array.from({ length: 12 }, () =>
        Array.from({ length: 5 }, () => random.uniform()),
      );
      const targets = rows.map(() => random.uniform());
      const x = nonNegativeFit(rows, targets);
      const residuals = rows.map(
        (row, at) => targets[at] - row.reduce((sum, term, i) => sum + term * x[i], 0),
      );
      x.forEach((value, i) => {
        const slope = rows.reduce((sum, row, at) => sum + row[i] * residuals[at], 0);
        expect(value).toBeGreaterThanOrEqual(0);
        expect(value > 0 ? Math.abs(slope) : slope).toBeLessThan(1e-8);
      });
    }),
  );
});

test('a missing column, a bad cell and too few rows are named', () => {
  expect(() => fitted(table(20), { ...OPTIONS, temperature: 'Tmp' })).toThrow(
    'no column "Tmp" for --temperature. Did you mean "temp"?',
  );
  expect(() => fitted(`${table(20)}\nw1,900,1000,50,0,1,1,1`)).toThrow(
    ':22: 0 W cannot be the power',
  );
  expect(() => fitted(table(5))).toThrow('too few to fit 6 coefficients');
});

test('a damaged table gives a finite fit or an error that names it', () => {
  const sample = table(10).replace(/(\.\d\d)\d+/g, '$1');
  fc.assert(
    fc.property(
      fc.nat(sample.length),
      fc.constantFrom('', ',', '\n', '-', 'e99', 'x', '"'),
      (at, text) => {
        let result;
        try {
          result = fitted(sample.slice(0, at) + text + sample.slice(at + 1), {
            ...OPTIONS,
            folds: 3,
          });
        } catch (error) {
          return isInputError(error) && error.message.includes('t.csv');
        }
        return (
          Number.isFinite(result.error.heldBack) && !JSON.stringify(result.options).includes('NaN')
        );
      },
    ),
    { numRuns: 15 },
  );
});
