import type { AddressField, DramDevice } from '@wattloom/contracts';

/** A stream jumps to a random place after so many bytes. */
const STREAM_BYTES = 65_536;

/** How consecutive addresses pass through a memory. Lengths are in requests to one channel. */
export function walkOf(device: DramDevice) {
  const { channels, ranks, groups, banks, columns } = device;
  const sizes = { channel: channels, rank: ranks, group: groups, bank: banks, column: columns };
  const strides = new Map<AddressField, number>();
  let stride = 1;
  for (const field of device.mapping.toReversed()) {
    strides.set(field, stride);
    stride *= field === 'row' ? STREAM_BYTES : sizes[field];
  }
  const strideOf = (field: AddressField) => strides.get(field) ?? 1;
  type Place = 'channel' | 'rank' | 'group' | 'bank';
  const isLow = (field: Place) => strideOf(field) < strideOf('column');
  const atOnce = (...fields: Place[]) =>
    fields.reduce((count, field) => count * (isLow(field) ? sizes[field] : 1), 1);
  const whole = STREAM_BYTES / device.requestBytes;
  const until = (...fields: Place[]) =>
    Math.min(whole, ...fields.filter((each) => sizes[each] > 1 && !isLow(each)).map(strideOf)) /
    atOnce('channel');
  const [inChannel, inGroup] = [until('channel'), until('group', 'rank')];
  const inRows = Math.min(whole, strideOf('column') * columns) / atOnce('channel');
  const turns = channels / atOnce('channel');
  return {
    /** How many of each it uses side by side. Groups and banks are those of one channel. */
    channels: atOnce('channel'),
    ranks: atOnce('rank'),
    groups: atOnce('group', 'rank'),
    banks: atOnce('group', 'rank', 'bank'),
    /** The sets of channels that it uses in turn. */
    turns,
    /** How long it stays in the same rows, groups, ranks and channels. */
    inRows,
    inGroups: Math.min(inGroup, inChannel),
    inRanks: until('rank', 'channel'),
    inChannels: inChannel,
    /** How long one channel sees it stay in the same groups. */
    seenInGroups: Math.max(inRows, inChannel < inGroup ? inGroup / turns : inGroup),
    whole: whole / atOnce('channel'),
  };
}
