import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSource, readTable } from '@wattloom/importers';
import { isInputError } from '@wattloom/kernel';
import fc from 'fast-check';
import { faultyNumbersIn, mutationsOf } from '../../../../scripts/mutations.js';
import { SAMPLES } from './samples.js';
import { folderOf, read } from './support.js';

/** What a sample gives with this content. The name of a workload is only that of its file. */
async function dataOf({ name, kind, others }, content) {
  const folder = folderOf({ ...others, [name]: content });
  const { data } = await read(others ? folder : path.join(folder, name), kind);
  if (!data.batches) return { ...data, name: undefined };
  return Array.from(data.batches(), (batch) =>
    Object.values(batch).map((each) => [...each]),
  ).reduce((all, columns) => all.map((column, at) => [...column, ...columns[at]]));
}
const named = (wanted) => SAMPLES.find(({ name }) => name === wanted);
const firstLine = (change) => (text) => text.replace(/.*/, change);
const cells = (change, delimiter) => (text) =>
  text.replace(/.+/g, (line) => line.split(/[,\t]/).map(change).join(delimiter));
const withComma = (cell) => cell.replace(/^(\d+)\./, '$1,');

const FORMS = [
  ['a byte-order mark', '', (text) => `\uFEFF${text}`],
  ['UTF-16', '', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', '', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows line ends', '', (text) => text.replaceAll('\n', '\r\n')],
  ['old Mac line ends', '', (text) => text.replaceAll('\n', '\r')],
  ['no last newline', '', (text) => text.trimEnd()],
  ['blank lines', '', (text) => `\n${text.replaceAll('\n', '\n \n')}`],
  ['gzip', '', (text) => gzipSync(text)],
  ['a title', 'title', (text) => `Results of run 3\n\n${text}`],
  ['a header in capitals', 'header', firstLine((line) => line.toUpperCase())],
  ['spaces around fields', 'table', cells((cell) => ` ${cell} `, ',')],
  ['semicolons and decimal commas', 'table', cells(withComma, ';')],
  ['tabs and decimal commas', 'table', cells(withComma, '\t')],
  ['quotes and decimal commas', 'table', cells((cell) => `"${withComma(cell)}"`, ',')],
  ['a padded title', 'table', (text) => `Run 3;;;\n${cells(withComma, ';')(text)};;;\n`],
  ['accents as marks', 'table', (text) => text.normalize('NFD')],
];

describe.each(SAMPLES)('$name', (sample) => {
  test('gives the same however it is saved', async () => {
    const plain = await dataOf(sample, sample.text);
    for (const [form, trait, change] of FORMS) {
      if (!sample.traits.includes(trait)) continue;
      const data = await dataOf(sample, change(sample.text)).catch((error) => error.message);
      expect({ form, data }).toEqual({ form, data: plain });
    }
  });

  test('gives finite numbers or an error that names it, however it is damaged', () =>
    fc.assert(
      fc.asyncProperty(mutationsOf(sample.text), async (text) => {
        const outcome = await dataOf(sample, text).catch((error) => {
          if (!isInputError(error)) throw error;
          expect(error.message).toContain('résultats');
        });
        expect(faultyNumbersIn(outcome)).toEqual([]);
      }),
      { numRuns: 60 },
    ));
});

function numbersIn(text) {
  const table = readTable(openSource('file', folderOf({ file: text })), ([first]) => first === 'a');
  return [...table.rows()].flatMap((row) => row.fields.map((_, at) => table.number(row, at)));
}

test("numbers in any locale's spelling are read rightly, or refused as ambiguous", () => {
  const amounts = fc.array(
    fc.tuple(fc.nat(3e9), fc.constantFrom(1, 10, 1e3, 1e6)).map(([whole, part]) => whole / part),
    { minLength: 1, maxLength: 4 },
  );
  const locales = fc.constantFrom(
    ...[
      ['en-US', ','],
      ['en-US', '\t'],
      ['de-DE', ';'],
      ['fr-FR', ';'],
      ['de-CH', ';'],
    ],
  );
  let refused = 0;
  fc.assert(
    fc.property(amounts, locales, (values, [locale, delimiter]) => {
      const spelt = [...values, 0.5].map((value) =>
        value.toLocaleString(locale, { maximumFractionDigits: 6 }),
      );
      const text = `a${delimiter}b\n${spelt.map((each) => `"${each}"\n`).join('')}`;
      try {
        expect(numbersIn(text)).toEqual([...values, 0.5]);
      } catch (error) {
        expect(error.message).toMatch(/^file:\d: .* or a thousands separator/);
        refused++;
      }
    }),
    { numRuns: 200 },
  );
  expect(refused).toBeLessThan(20);
});

test.each([
  ['a;b\n1,200;3', [1.2, 3]],
  ['a,b\n1.200,3', [1.2, 3]],
  ['a;b\n1.200;4.000.000', [1200, 4e6]],
  ['a,b\n"1,200","4,000,000"', [1200, 4e6]],
  ['1,5 2,25\n3 0,125', [1.5, 2.25, 3, 0.125]],
  ['a,"b\n(wrapped)"\n1,2', [1, 2]],
])('the table %j holds %j', (text, values) => expect(numbersIn(text)).toEqual(values));

test.each(['a;b\n1.200;3', 'a;b\n1,200;0.5', 'a\tb\n1,200\t3', 'a,b\n"1,200",3'])(
  'the table %j is ambiguous',
  (text) => expect(() => numbersIn(text)).toThrow(/^file:2: .* Write 1.2000 or 1200/),
);

const latin = (text) => Buffer.from(text, 'latin1');

test.each([
  ['edges.csv', latin, /edges.csv:2: .* not in UTF-8/],
  ['packets.csv', (text) => latin(text.replace('ns', 'µs')), /packets.csv:1: .* not in UTF-8/],
  ['a.dot', latin, /a.dot:2: .* not in UTF-8/],
  ['edges.csv', (text) => `${text}B,é,1`, /:5: "B" is nearly "b"/],
  ['edges.csv', () => 'target,weight\na,1\nb,2', /both a "source" and a "target"/],
  ['phases.csv', (text) => `${text}Total,9000000,1.875,,,`, /:4: the row "Total"/],
  ['phases.csv', () => 'PK\x03\x04', /a spreadsheet/],
  ['perf.csv', (text) => text.replace('20000000', 'NaN'), /:2: "NaN" is not a count/],
  ['sim.out', (text) => text.replace('2500000', '25O0000'), /sim.out:2: .* not a number/],
  ['tasks.tgff', (text) => text.replace('ARC', 'ARK'), /:5: "ARK" must be TASK or ARC/],
])('%s is refused where it would be misread (%#)', (name, change, message) =>
  expect(dataOf(named(name), change(named(name).text))).rejects.toThrow(message),
);

test.each([
  ['a.xml', (text) => latin(`<?xml version="1.0" encoding="ISO-8859-1"?>\n${text}`)],
  ['tasks.tgff', (text) => latin(text.replace('PERIOD', '# période\nPERIOD'))],
  ['PeriodicPower.log', (text) => text.replaceAll('C_', 'Core ')],
  ['PeriodicCPIStack.log', (text) => text.replaceAll('Core', 'Core ')],
  ['arrivals.csv', () => 'time_us\n500\n1125\n'],
  ['arrivals.csv', () => 'times\n0.0005\n0.001125\n'],
])('%s is understood in a rarer form (%#)', async (name, change) => {
  const sample = named(name);
  const rounded = (data) => JSON.stringify(data, (_, each) => each?.toPrecision?.(12) ?? each);
  expect(rounded(await dataOf(sample, change(sample.text)))).toBe(
    rounded(await dataOf(sample, sample.text)),
  );
});
