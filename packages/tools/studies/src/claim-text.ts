import { formatQuantity } from '@wattloom/kernel';
import type { Claim } from './claims.js';

/** A claim's two sides, as a table shows them. */
export function sidesOf(claim: Claim): { paper: string; measured: string } {
  const { kind, paper, corrected, measured, spread, unit } = claim;
  const figure = (value: number) => formatQuantity(value, unit, kind === 'exact' ? 5 : 3);
  const printed = typeof paper === 'string' ? paper : figure(paper);
  return {
    paper: corrected === undefined ? printed : `${printed} (corrected: ${figure(corrected)})`,
    measured: figure(measured) + (spread ? ` ± ${formatQuantity(spread, unit, 2)}` : ''),
  };
}
