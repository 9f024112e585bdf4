import { ACCESS, AddressFile, type AccessBatch } from '@wattloom/contracts';
import { defineImporter, pow, z, type Source } from '@wattloom/kernel';
import protobuf from 'protobufjs/minimal.js';
import { faultIn } from '../files/errors.js';
import { BatchWriter, checkedTrace, fetches, joined, MAX_ACCESS_SIZE, others } from './batches.js';

const MAGIC = 'gem5';
const MAX_MESSAGE = 2 ** 20;
const [READ, WRITE, INSTRUCTION_FETCH] = [1, 4, 0x100];
const [COMMAND, ADDRESS, SIZE, FLAGS] = [2, 3, 4, 5].map((field) => field << 3);

const options = z.object({ fetches, others });

const hasMagic = (source: Source) =>
  String.fromCharCode(...source.magic().subarray(0, MAGIC.length)) === MAGIC;

/** Where the message at `at` starts and ends, unless its length is cut off. */
function frameAt(bytes: Uint8Array, at: number): { start: number; end: number } | undefined {
  for (let length = 0, shift = 0; at < bytes.length; shift += 7) {
    const byte = bytes[at++];
    length += (byte & 0x7f) * pow(2, shift);
    if (shift > 28) return { start: at, end: Infinity };
    if (byte < 0x80) return { start: at, end: at + length };
  }
  return undefined;
}

function decode(bytes: Uint8Array) {
  const reader = protobuf.Reader.create(bytes);
  let [command, size, flags] = [-1, 1, 0];
  let address: { low: number; high: number } | undefined;
  try {
    while (reader.pos < reader.len) {
      const tag = reader.uint32();
      if (tag === COMMAND) command = reader.uint32();
      else if (tag === ADDRESS) address = reader.uint64();
      else if (tag === SIZE) size = reader.uint32();
      else if (tag === FLAGS) flags = reader.uint32();
      else reader.skipType(tag & 7);
    }
  } catch {
    return undefined;
  }
  return address && command >= 0 ? { command, address, size, flags } : undefined;
}

function* packetBatches(source: Source, wanted: z.output<typeof options>): Generator<AccessBatch> {
  const writer = new BatchWriter();
  // The header is message 0.
  let number = 0;
  const fault = (text: string) =>
    faultIn(source, undefined, `${number === 0 ? 'its header' : `packet ${number}`} ${text}`);

  function take(message: Uint8Array): void {
    const packet = decode(message);
    if (!packet) throw fault('is damaged, or lacks its command or its address.');
    const { command, address, size, flags } = packet;
    if (command !== READ && command !== WRITE) {
      if (wanted.others === 'skip') return;
      throw fault(`has command ${command}, not 1 (read) or 4 (write). "others: skip" drops it.`);
    }
    if (size > MAX_ACCESS_SIZE) throw fault('must be smaller than 64 KiB.');
    const read = flags & INSTRUCTION_FETCH ? ACCESS.fetch : ACCESS.read;
    const kind = command === WRITE ? ACCESS.write : read;
    if (kind !== ACCESS.fetch || wanted.fetches) writer.add(kind, address.high, address.low, size);
  }

  let rest: Uint8Array | undefined;
  for (const chunk of source.chunks()) {
    const bytes = rest ? joined(rest, chunk) : chunk.subarray(MAGIC.length);
    writer.begin(bytes.length);
    let at = 0;
    for (let frame; (frame = frameAt(bytes, at)); at = frame.end, number++) {
      if (frame.end - frame.start > MAX_MESSAGE) throw fault('has an impossible length.');
      if (frame.end > bytes.length) break;
      if (number > 0) take(bytes.subarray(frame.start, frame.end));
    }
    rest = bytes.subarray(at);
    yield writer.end();
  }
  if (rest?.length) throw fault('is cut short.');
}

export const gem5Packets = defineImporter({
  name: 'gem5-packets',
  description: 'a gem5 packet trace in protobuf',
  kind: AddressFile,
  options,
  // The header opens with its first field, whose tag is a newline: text may start with "gem5" too.
  recognises(source) {
    const frame = hasMagic(source) ? frameAt(source.magic(), MAGIC.length) : undefined;
    return frame !== undefined && source.magic()[frame.start] === 0x0a;
  },
  read(source, wanted) {
    if (!hasMagic(source)) throw faultIn(source, undefined, `it does not start with "${MAGIC}".`);
    return checkedTrace(source, () => packetBatches(source, wanted));
  },
});
