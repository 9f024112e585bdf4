import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

// These may also match in a comment. That only makes the digest change more often.
const RELATIVE_PATH = /["'`](\.{1,2}\/[^"'`\n]+)["'`]/g;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`]([^."'`\n][^"'`\n]*)["'`]/g;
const INSTALLED = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

type Resolve = (name: string, folder: string) => string | undefined;

const isFile = (file: string) => fs.existsSync(file) && fs.statSync(file).isFile();

function* namedBy(file: string, text: string, resolve: Resolve): Generator<string | undefined> {
  const folder = path.dirname(file);
  for (const [, name] of text.matchAll(RELATIVE_PATH))
    yield isFile(path.join(folder, name)) ? path.join(folder, name) : resolve(name, folder);
  for (const [, name] of text.matchAll(IMPORT)) {
    const found = resolve(name, folder);
    const library = found && INSTALLED.exec(found)?.[0];
    yield library ? path.join(library, 'package.json') : found;
  }
}

/**
 * A hash of a module, and of every file that it names by a literal path or imports, at any depth.
 * An installed library counts by its manifest. Where the files lie makes no difference.
 */
export function digestOfCode(entry: string, resolve: Resolve): string {
  const hash = createHash('sha256');
  const files = new Set([entry]);
  for (const file of files) {
    const content = fs.readFileSync(file);
    hash.update(`${content.length}:`).update(content);
    if (!/\.[cm]?[jt]sx?$/.test(file)) continue;
    for (const named of namedBy(file, String(content), resolve))
      if (named !== undefined && isFile(named)) files.add(named);
  }
  return hash.digest('hex');
}
