import protobuf from 'protobufjs/minimal.js';

const MAX_MESSAGE = 2 ** 26;

/** Cuts a stream of bytes into length-delimited messages. */
export class Frames {
  private pending: Uint8Array = new Uint8Array(0);

  /** The bytes that are no whole message yet. */
  get rest(): Uint8Array {
    return this.pending;
  }

  add(bytes: Uint8Array): void {
    this.pending = this.pending.length > 0 ? Buffer.concat([this.pending, bytes]) : bytes;
  }

  next(): Uint8Array | undefined {
    const { pending } = this;
    if (pending.length < 5 && pending.every((byte) => byte >= 0x80)) return undefined;
    const reader = protobuf.Reader.create(pending);
    const length = reader.uint32();
    if (length > MAX_MESSAGE)
      throw new RangeError(`a message announces ${length} bytes, and the limit is ${MAX_MESSAGE}`);
    if (pending.length < reader.pos + length) return undefined;
    this.pending = pending.subarray(reader.pos + length);
    return pending.subarray(reader.pos, reader.pos + length);
  }
}
