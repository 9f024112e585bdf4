import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { isInputError } from '@wattloom/kernel';
import { prepare, readPlatformFile } from '@wattloom/runner';
import fc from 'fast-check';
import { parse } from 'yaml';
import { faultyNumbersIn, mutationsOf } from '../../../../scripts/mutations.js';
import { bundled } from '../src/bundled.js';
import { workspace } from './support.js';

const YAML = `duration: 250 µs
models:
  core-model: { cores: 2 }
  dvfs:
    levels:
      - { frequency: 1 GHz, voltage: 0.8 V }
      - { frequency: 2 GHz, voltage: 1.1 V }
  power-model: { budget: 75%, leakage: 50 mW }
  s-nuca: { l1: { size: 32 KiB } }
  thermal: { runaway: 120 °C }
  workload:
    apps:
      - name: décodeur
        phases: &phases [{ instructions: 1000000000, cpi: 0.8 }]
      - { name: copy, phases: *phases }
`;
const JSON_TEXT = `${JSON.stringify(parse(YAML), undefined, 1)}\n`;
const file = workspace().at('ma puce à moi.yaml');

/** The options as the models get them. */
async function optionsOf(content) {
  fs.writeFileSync(file, content);
  const { members, duration, seed } = (await prepare(readPlatformFile(file), bundled)).platform;
  return { duration, seed, options: members.map(({ value }) => value) };
}

describe.each([
  ['YAML', YAML],
  ['JSON', JSON_TEXT],
])('a platform in %s', (_, text) => {
  test('is the same however it is saved', async () => {
    const plain = await optionsOf(YAML);
    expect(JSON.stringify(plain)).toMatch(/"leakage":0.05\b/);
    for (const content of [
      `\uFEFF${text}`,
      Buffer.from(`\uFEFF${text}`, 'utf16le'),
      text.replaceAll('\n', '\r\n\r\n').trimEnd(),
      gzipSync(text),
      Buffer.concat([Buffer.from('# résumé\n', 'latin1'), Buffer.from(text)]),
    ])
      expect(await optionsOf(content)).toEqual(plain);
  });

  test('gives finite options or an error that names it, however it is damaged', () =>
    fc.assert(
      fc.asyncProperty(mutationsOf(text), async (mutated) => {
        const outcome = await optionsOf(mutated).catch((error) => {
          if (!isInputError(error)) throw error;
          expect(error.message).toContain(file);
        });
        expect(faultyNumbersIn(outcome)).toEqual([]);
      }),
      { numRuns: 150 },
    ));
});

test.each([
  ['2 GHz', '2GHz'],
  ['2 GHz', '2 ghz'],
  ['2 GHz', '2\u00a0GHz'],
  ['250 µs', '250us'],
  ['250 µs', '250 \u03bcs'],
  ['1000000000', '1e9'],
  ['75%', '75 %'],
  ['120 °C', '120℃'],
  ['32 KiB', '32 KB'],
  ['50 mW', '50 mw'],
])('%s may be typed as %s', async (usual, typed) => {
  expect(await optionsOf(YAML.replace(usual, typed))).toEqual(await optionsOf(YAML));
});

test.each([
  [YAML.replace('2 GHz', '2e9'), /:7: .*needs a unit.*"2 GHz"/],
  [YAML.replace('75%', '75'), /:8: .*budget.*(W|%)/],
  [YAML.replace('250 µs', '0,25 ms'), /:1: .*decimal point/],
  [Buffer.from(YAML, 'latin1'), /:1: .*Save the file as UTF-8/],
  [YAML.replace('  dvfs', '\u00a0\u00a0dvfs'), /:4: .*no-break space/],
  [`\`\`\`yaml\n${YAML}\`\`\``, /:1: .*Markdown/],
  [`// my chip\n${JSON_TEXT}`, /:1: a comment starts with #/],
])('a slip is refused with its line and its cause (%#)', (content, message) =>
  expect(optionsOf(content)).rejects.toThrow(message),
);
