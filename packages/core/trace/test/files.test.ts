import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cpiStack } from '@wattloom/contracts';
import { codecOf, readTrace, TraceWriter, workloadCodec } from '@wattloom/trace';
import fc from 'fast-check';
import { needs } from '../../../../scripts/needs.js';

const header = { type: 'header', platform: { seed: 1 }, versions: { a: '1.0.0' } };
const signal = {
  type: 'signal',
  name: 'power',
  plugin: 'p',
  unit: 'W',
  description: 'd',
  per: 'core',
  labels: ['0', '1'],
  shape: 'mean',
};
const sample = (time, values) => ({
  type: 'sample',
  time,
  signal: 0,
  first: 0,
  values: Float64Array.from(values),
});
const results = {
  type: 'results',
  time: Number.MAX_SAFE_INTEGER,
  metrics: { time: 2.5, zero: 0 },
  units: { time: 's', zero: '' },
};
const small = [
  header,
  signal,
  sample(5, [1, 2]),
  { type: 'warning', time: 6, text: 'careful' },
  sample(2 ** 52 + 1, [3, 4]),
  results,
];

function bytesOf(events) {
  const chunks = [];
  const writer = new TraceWriter((bytes) => chunks.push(bytes));
  for (const event of events) writer.write(event);
  return Buffer.concat(chunks);
}

const inPieces = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );

test('a trace reads back exactly, in pieces of any size', () => {
  const rows = fc.array(
    fc.tuple(
      fc.maxSafeNat(),
      fc.array(fc.double({ noNaN: true }), { minLength: 1, maxLength: 900, size: 'max' }),
    ),
    { maxLength: 30, size: 'max' },
  );
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 5000 }), (samples, size) => {
      const events = [
        header,
        signal,
        ...samples.sort(([a], [b]) => a - b).map(([time, values]) => sample(time, values)),
        results,
      ];
      expect([...readTrace(inPieces(bytesOf(events), size))]).toEqual(events);
    }),
    { numRuns: 15 },
  );
});

test('a cut or a flipped bit anywhere is recognised, and what precedes it is sound', () => {
  const bytes = bytesOf(small);
  for (let offset = 0; offset < bytes.length; offset++) {
    const flipped = Uint8Array.from(bytes);
    flipped[offset] ^= 1 << (offset % 8);
    for (const damaged of [bytes.subarray(0, offset), flipped]) {
      const read = [];
      expect(() => {
        for (const event of readTrace([damaged])) read.push(event);
      }).toThrow(/damaged|format version/);
      expect(read).toEqual(small.slice(0, read.length));
    }
  }
});

test('a reader keeps nothing of a chunk once it asks for the next', () => {
  const input = { type: 'input', id: '1', name: 'n', kind: 'k', data: Uint8Array.of(1, 2, 3) };
  const events = [header, input, ...small.slice(1)];
  for (const size of [1, 7, 64]) {
    function* reusing() {
      const buffer = new Uint8Array(size);
      for (const piece of inPieces(bytesOf(events), size)) {
        buffer.set(piece);
        yield buffer.subarray(0, piece.length);
      }
    }
    expect([...readTrace(reusing())]).toEqual(events);
  }
});

test('a newer format is refused with advice', () => {
  expect(() => [...readTrace([bytesOf(small).fill(2, 4, 5)])]).toThrow(/format version 2.*Upgrade/);
});

test('a workload reads back exactly', () => {
  const phase = {
    kind: 'phase',
    instructions: 1.5,
    cpi: cpiStack({ base: 0.25, branch: 1 }),
    memoryTime: 1e-10,
    l1Misses: 0.1,
    l2Misses: 0,
    activity: 1,
  };
  const steps = [
    phase,
    { ...phase, switched: 0 },
    { kind: 'post', event: 0 },
    { kind: 'wait', event: 0, count: 2 },
    { kind: 'sleep', time: 2 ** 50 + 1 },
  ];
  const measured = { idle: [{ voltage: 1, watts: 2 }], uncore: 0 };
  const program = {
    name: 'é',
    origin: 'imported',
    source: 's',
    measured,
    threads: [{ steps: [] }, { steps: Array(500).fill(steps).flat() }],
  };
  expect(workloadCodec.decode([...workloadCodec.encode(program)])).toEqual(program);
  const broken = { ...program, threads: [{ steps: [{ ...phase, instructions: NaN }] }] };
  expect(() => workloadCodec.decode([...workloadCodec.encode(broken)])).toThrow(
    /NaN as its instructions/,
  );
});

test('plain data keeps its infinities', () => {
  const codec = codecOf({ name: 'graph' });
  expect(codec.decode([...codec.encode({ room: [Infinity, 3] })])).toEqual({ room: [Infinity, 3] });
});

const { python, test: withPython } = needs('python', 'protoc');

withPython("Python reads a trace with protoc's output alone", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
  execFileSync('protoc', ['-Iproto', `--python_out=${folder}`, 'wattloom/v1/trace.proto']);
  const script = `
import sys, zlib
from google.protobuf.internal.decoder import _DecodeVarint
from wattloom.v1.trace_pb2 import TraceRecord
data, at, crc, values = sys.stdin.buffer.read(), 8, 0, []
while at < len(data):
    size, at = _DecodeVarint(data, at)
    record = TraceRecord.FromString(data[at:at + size])
    crc = zlib.crc32(data[at:at + size - 5], crc)
    assert record.crc == crc
    values += record.samples.values
    at += size
print(values, record.results.metrics[0].value)`;
  const output = execFileSync(python, ['-c', script], {
    cwd: folder,
    input: bytesOf(small),
    encoding: 'utf8',
  });
  fs.rmSync(folder, { recursive: true });
  expect(output.trim()).toBe('[1.0, 2.0, 3.0, 4.0] 2.5');
});
