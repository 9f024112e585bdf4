import { markup, type Markup } from './chart/markup.js';

/** A table that scrolls sideways on a narrow screen. Columns of numbers are aligned to the right. */
export function tableOf(
  names: readonly string[],
  rows: readonly (readonly string[])[],
  isNumbers: (column: number) => boolean = (column) => column > 0,
): Markup {
  const kind = (column: number) => isNumbers(column) && markup` class="number"`;
  const head = names.map((name, column) => markup`<th${kind(column)}>${name}</th>`);
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell, column) => markup`<td${kind(column)}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const rerun = (command: string): Markup => markup`<pre id="command">${command}</pre>`;

export const RERUN = 'To run this again';
