import { gzipSync } from 'node:zlib';
import { openSource } from '@wattloom/importers';
import { folderOf, read } from './support.js';

const lines = Array.from({ length: 20_000 }, (_, index) => `é ${index}`);
const text = lines.join('\n');
const linesOf = (content) => [...openSource('file', folderOf({ file: content })).lines()];

test.each([
  ['a byte-order mark', `\uFEFF${text}\n`],
  ['Windows line ends', text.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['gzip', gzipSync(text)],
  ['gzip in two members', Buffer.concat([gzipSync(text.slice(0, 999)), gzipSync(text.slice(999))])],
])('%s changes no line', (_, content) => expect(linesOf(content)).toEqual(lines));

test('a gzip member may end wherever a read of the file does', () => {
  const stored = (part) => gzipSync(part, { level: 0 });
  const bytes = Buffer.from(text);
  const sizes = Array.from({ length: 40 }, (_, less) => 2 ** 16 - less);
  const size = sizes.find((each) => stored(bytes.subarray(0, each)).length === 2 ** 16);
  const members = [stored(bytes.subarray(0, size)), gzipSync(bytes.subarray(size))];
  expect(members[0]).toHaveLength(2 ** 16);
  expect(linesOf(Buffer.concat(members))).toHaveLength(lines.length);
  expect(linesOf(Buffer.concat([...members, Buffer.alloc(2 ** 17)]))).toHaveLength(lines.length);
});

test('gzip that is cut short is refused', () => {
  expect(() => linesOf(gzipSync(text).subarray(0, -20))).toThrow(
    'file: its gzip data is cut short.',
  );
});

test('a file of no known format is refused with the formats', async () => {
  await expect(read(`${folderOf({ file: 'hello' })}/file`)).rejects.toThrow(
    /holds no workload in a known format.*hotsniper.*gem5/,
  );
});
