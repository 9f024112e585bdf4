import { formatQuantity } from '@wattloom/kernel';
import type { Claim, Reproduction } from '@wattloom/studies';
import { markup, type Markup } from './chart/markup.js';
import { htmlOf, type Section } from './document.js';
import { rerun, RERUN, tableOf } from './tables.js';

export interface StudyReport {
  readonly command: string;
  readonly studies: readonly Omit<Reproduction, 'platforms'>[];
}

const COLUMNS = ['Claim', 'Kind', 'Paper', 'Measured', 'Holds'];

function rowOf(claim: Claim): Markup {
  const { kind, statement, note, paper, corrected, measured, spread, unit, holds } = claim;
  const figure = (value: number) =>
    formatQuantity(value, unit, kind === 'exact' ? 5 : 3).replace(' ', '\u00a0');
  const printed = typeof paper === 'string' ? paper : figure(paper);
  const cells = [
    kind,
    corrected === undefined ? printed : `${printed} (corrected: ${figure(corrected)})`,
    spread ? `${figure(measured)} ±\u00a0${formatQuantity(spread, unit, 2)}` : figure(measured),
    holds ? 'yes' : markup`<strong>no</strong>`,
  ].map((cell, index) => markup`<td data-column="${COLUMNS[index + 1]}">${cell}</td>`);
  return markup`<tr${!holds && markup` class="fails"`}><td>${statement}${!!note && markup`<small>${note}</small>`}</td>${cells}</tr>\n`;
}

function sectionsOf({
  study,
  paper,
  workloads,
  claims,
  figures,
}: StudyReport['studies'][0]): Section[] {
  const head = COLUMNS.map((name) => markup`<th>${name}</th>`);
  const text = markup`<p>${paper}</p><p class="note">Workloads: ${workloads}</p>
<div class="scroll"><table class="claims"><thead><tr>${head}</tr></thead><tbody>${claims.map(rowOf)}</tbody></table></div>`;
  const charts = figures.map((figure) => ({ ...figure, id: `${study}.${figure.id}` }));
  return [
    { heading: `${study}: claims`, text },
    ...(charts.length > 0 ? [{ heading: `${study}: figures, from Wattloom's runs`, charts }] : []),
  ];
}

/** The HTML of a report with each study's claims and figures. */
export function studyReport({ command, studies }: StudyReport): string {
  const tally = (claims: readonly Claim[], kind: Claim['kind']) => {
    const own = claims.filter((claim) => claim.kind === kind);
    return `${own.filter(({ holds }) => holds).length} of ${own.length}`;
  };
  return htmlOf({
    title: studies.length === 1 ? `The ${studies[0].study} study` : 'Studies',
    summary: tableOf(
      ['Study', 'Exact claims', 'Trends'],
      studies.map(({ study, claims }) => [
        study,
        `${tally(claims, 'exact')} hold`,
        `${tally(claims, 'trend')} hold`,
      ]),
    ),
    sections: [...studies.flatMap(sectionsOf), { heading: RERUN, text: rerun(command) }],
  });
}
