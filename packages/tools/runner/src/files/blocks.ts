const BLOCK = 2 ** 16;

/**
 * Joins short pieces of text, so that each write carries many.
 * @internal
 */
export function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = '';
  for (const piece of pieces) {
    block += piece;
    if (block.length < BLOCK) continue;
    yield block;
    block = '';
  }
  yield block;
}
