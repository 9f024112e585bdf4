/** Users' text stays text: a control character in it is shown, not obeyed. */
export const printable = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

/** Writes to standard output, and says whether that can take more. */
export const write: (data: string | Uint8Array, done?: () => void) => boolean =
  process.stdout.write.bind(process.stdout);

/** From here on, what plugins print goes to standard error, so that a program can parse the output. */
export function reserveOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

export function print(text: string): void {
  write(`${printable(text)}\n`);
}

/** Goes no faster than the reader, so that a long table is never held in memory. */
export async function printAll(blocks: Iterable<string>): Promise<void> {
  for (const block of blocks)
    if (!write(block)) await new Promise((resolve) => process.stdout.once('drain', resolve));
}

export function printJson(value: unknown): void {
  write(`${JSON.stringify(value, undefined, 2)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Lines up rows in columns. Those from `numbersFrom` on are aligned to the right. */
export function table(rows: readonly (readonly string[])[], numbersFrom = Infinity): string {
  const cells = rows.map((row) => row.map((cell) => printable(cell).replaceAll('\n', '\\n')));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const padded = (cell: string, column: number) =>
    column < numbersFrom ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}
