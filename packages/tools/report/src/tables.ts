import { markup, type Markup } from './chart/markup.js';

interface Layout {
  /** Whether a column is aligned to the right. By default, all but the first. */
  readonly isNumbers?: (column: number) => boolean;
  /** On a narrow screen each row becomes a list. Other tables scroll sideways there. */
  readonly stacks?: boolean;
  readonly isMarked?: (row: number) => boolean;
}

export function tableOf(
  names: readonly string[],
  rows: readonly (readonly (string | Markup)[])[],
  { isNumbers = (column) => column > 0, stacks = false, isMarked = () => false }: Layout = {},
): Markup {
  const kind = (column: number) => isNumbers(column) && markup` class="number"`;
  const named = (column: number) => stacks && column > 0 && markup` data-column="${names[column]}"`;
  const head = names.map((name, column) => markup`<th${kind(column)}>${name}</th>`);
  const body = rows.map((row, index) => {
    const cells = row.map(
      (cell, column) => markup`<td${kind(column)}${named(column)}>${cell}</td>`,
    );
    return markup`<tr${isMarked(index) && markup` class="marked"`}>${cells}</tr>\n`;
  });
  return markup`<div class="scroll"><table${stacks && markup` class="stacks"`}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const rerun = (command: string): Markup => markup`<pre id="command">${command}</pre>`;

export const RERUN = 'To run this again';
