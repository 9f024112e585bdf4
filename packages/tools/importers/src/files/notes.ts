import type { Program } from '@wattloom/contracts';
import { formatQuantity, type Imported } from '@wattloom/kernel';

/** The assumptions and warnings that an importer has gathered so far. */
export interface Notes {
  readonly assumed: string[];
  readonly warnings: string[];
}

export const noNotes = (): Notes => ({ assumed: [], warnings: [] });

/**
 * The first few of a list, as in `a, b, c and 4 more`.
 * @internal
 */
export const someOf = (items: readonly (string | number)[], most = 6): string =>
  items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');

/** The note on columns that an importer leaves out, if there are any. */
export const unreadColumns = (names: readonly string[], most?: number): string[] =>
  names.length > 0 ? [`These columns are not read: ${someOf(names, most)}.`] : [];

export const hertz = (clock: number): string => formatQuantity(clock, 'Hz', 3);

/** An import whose program holds the importer's notes too, so that a workload file keeps them. */
export function withNotesInside<T extends Imported<Program>>(imported: T): T {
  const { assumed: ownAssumed, warnings: ownWarnings, ...program } = imported.data;
  const assumed = [...new Set([...(ownAssumed ?? []), ...(imported.assumed ?? [])])];
  const warnings = [...new Set([...(ownWarnings ?? []), ...(imported.warnings ?? [])])];
  const data = {
    ...program,
    ...(assumed.length > 0 && { assumed }),
    ...(warnings.length > 0 && { warnings }),
  };
  return { ...imported, data, assumed, warnings };
}
