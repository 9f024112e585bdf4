// The seeded, synthetic inputs that the bundled programs work on.
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '@wattloom/kernel';

const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));

const wordOf = (random: Random, letters: number) =>
  times(letters, () => 'etaoinshrdlucmfwypvbgk'[Math.floor(22 * random.uniform() ** 1.5)]).join('');

/** Lines of ten words, which follow Zipf's law. */
function textOf(random: Random, lines: number): string {
  const words = times(20_000, () => wordOf(random, 2 + random.integer(8)));
  const word = () => words[Math.floor(words.length ** random.uniform()) - 1];
  return times(lines, () => times(10, word).join(' ')).join('\n');
}

const keysOf = (random: Random, lines: number, letters: number) =>
  times(lines, () => `${wordOf(random, letters)}\n`).join('');

/** Waves that drift from frame to frame, with some noise. */
function planeOf(random: Random, width: number, height: number, frame = 0): Uint8Array {
  return Uint8Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [(at % width) + 3 * frame, Math.floor(at / width) - frame];
    const waves = 60 * Math.sin(x / 23 + 2 * Math.sin(y / 41)) + 40 * Math.cos((x * y) / 9000);
    return 125 + waves + random.integer(6);
  });
}

function videoOf(random: Random, width: number, height: number, frames: number): Buffer {
  const planes = times(frames, (frame) => [
    Buffer.from('FRAME\n'),
    ...[1, 2, 2].map((step) => planeOf(random, width / step, height / step, frame)),
  ]);
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F25:1\n`), ...planes.flat()]);
}

/** A C file of one to four functions with loops and branches. */
function sourceOf(random: Random): string {
  const statement = () =>
    `if (a[i] % ${2 + random.integer(90)} > 1) s += a[i + ${random.integer(9)}] * t; else t ^= s;`;
  const body = () => `for (int i = 0; i < n; i++) { ${times(4, statement).join(' ')} }`;
  return times(
    1 + random.integer(4),
    (index) => `int f${index}(int *a, int n) { int s = 0, t = 1; ${body()} return s + t; }\n`,
  ).join('');
}

const writer = (folder: string) => (name: string, content: string | Uint8Array) =>
  fs.writeFileSync(path.join(folder, name), content);

export function writeSerialInputs(folder: string): void {
  const [random, write] = [new Random(1, 'recordings'), writer(folder)];
  const text = textOf(random, 60_000);
  for (const [name, bytes] of Object.entries({ tiny: 5e5, small: 1e6, large: 3e6 }))
    write(`${name}.txt`, text.slice(0, bytes));
  write('keys.txt', keysOf(random, 200_000, 12));
}

export function writeParallelInputs(folder: string): void {
  const [random, write] = [new Random(1, 'parallel recordings'), writer(folder)];
  const text = textOf(random, 300_000);
  for (const size of [2, 3, 4, 16]) write(`${size}m.txt`, text.slice(0, size * 2 ** 20));
  // sort halves its work among threads only while a part has 131,072 lines.
  write('lines.txt', keysOf(random, 1_100_000, 7));
  write('video.y4m', videoOf(random, 640, 480, 32));
  // ImageMagick starts few threads unless an image has thousands of rows.
  write('image.ppm', Buffer.concat([Buffer.from('P6 64 8192 255\n'), planeOf(random, 192, 8192)]));
  const objects = times(16, (index) => {
    write(`part${index}.c`, sourceOf(random));
    return `part${index}.o`;
  });
  write('Makefile', `CFLAGS = -O1\nparts.a: ${objects.join(' ')}\n\tar rc $@ $^\n`);
}
