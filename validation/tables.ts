import { openSource } from '@wattloom/importers';

/** The fields of each line of a plain table, which may be gzipped. */
export const fieldsIn = (file: string, separator: string | RegExp = ','): string[][] =>
  [...openSource(file, '.').lines()]
    .filter((line) => line.trim() !== '')
    .map((line) => line.trim().split(separator));

/** The rows of a CSV file, by the names in its header. */
export function recordsIn(file: string): Record<string, string>[] {
  const [header, ...lines] = fieldsIn(file);
  return lines.map((line) => Object.fromEntries(header.map((name, at) => [name, line[at]])));
}

/** The mean of each column. */
export const columnMeans = (rows: readonly (readonly number[])[]): number[] =>
  rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length);
