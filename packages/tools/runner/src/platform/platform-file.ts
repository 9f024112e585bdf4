import path from 'node:path';
import { faultIn, openSource, textOf } from '@wattloom/importers';
import { messageOf, type OptionPath } from '@wattloom/kernel';
import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Document,
} from 'yaml';
import type { Description } from './description.js';

const MAX_MEBIBYTES = 4;
const MAX_ALIASES = 10_000;
const MAX_DEPTH = 100;
const MAX_KEYS = 20_000;

/** Mistakes from pasting out of a web page or code, which the parser would miss or report badly. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^ *[^\P{Zs} ]\s*\S/u, 'this line is indented with a no-break space. Use plain spaces.'],
  [/^```/, 'this line is a Markdown code fence. Remove it.'],
  [/^\s*\/\/( |$)/, 'a comment starts with #, in JSON too.'],
];

/** Limits are checked as the text is read, since the parser would first fill the heap or the stack, or compare all keys of a map. */
function tokensOf(
  text: string,
  lines: LineCounter,
  refuse: (excess: string) => never,
): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH)
      refuse(`its values are nested more than ${MAX_DEPTH} deep`);
    const open = parser.stack.at(-1);
    const isKeyed =
      open?.type === 'block-map' || (open?.type === 'flow-collection' && open.start.source === '{');
    if (isKeyed && open.items.length > MAX_KEYS)
      refuse(`one of its maps has more than ${MAX_KEYS} keys`);
  }
  return [...tokens, ...parser.end()];
}

/** The offset of the key or item at `path`, or of the nearest one above it that the file has. */
function offsetOf(document: Document, path: OptionPath): number {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    const start = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
    node = pair ? pair.value : start;
  }
  return offset;
}

/** Reads a YAML or JSON file, and remembers the line of every value. */
export function readPlatformFile(file: string, keys = '"models:" and "controllers:"'): Description {
  const source = openSource(file);
  if (source.isFolder)
    throw faultIn(source, undefined, 'this is a folder, not a YAML or JSON file.');
  const text = textOf(source, MAX_MEBIBYTES);
  const lineCounter = new LineCounter();
  const tokens = tokensOf(text, lineCounter, (excess) => {
    throw faultIn(source, undefined, `${excess}, which is the limit.`);
  });
  for (const [pattern, fault] of SLIPS) {
    const index = text.split('\n').findIndex((line) => pattern.test(line));
    if (index >= 0) throw faultIn(source, index + 1, fault);
  }
  const composer = new Composer({ merge: true, logLevel: 'error' });
  const documents = [...composer.compose(tokens, true, text.length)];
  const [document] = documents;
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  const fault = document.errors.at(0);
  if (fault)
    throw faultIn(source, lineAt(fault.pos[0]), `this is not valid YAML: ${fault.message}.`);
  if (documents.length > 1)
    throw faultIn(
      source,
      lineAt(documents[1].range[0]),
      'a second YAML document starts here. Keep one in each file.',
    );
  if (!isMap(document.contents))
    throw faultIn(source, 1, `this must be a map of settings, such as ${keys}.`);
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: MAX_ALIASES });
    JSON.stringify(value);
  } catch (error) {
    throw faultIn(
      source,
      undefined,
      `its aliases cannot be expanded: ${messageOf(error).split('\n')[0]}.`,
    );
  }
  const folder = path.dirname(path.resolve(file));
  return {
    value,
    placeOf: (option) => ({ label: `${file}:${lineAt(offsetOf(document, option))}`, folder }),
  };
}
