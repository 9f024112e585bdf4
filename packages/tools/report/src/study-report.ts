import {
  extrasLast,
  remarksOn,
  sidesOf,
  tally,
  verdictOf,
  VERDICTS,
  type Claim,
  type Reproduction,
} from '@wattloom/studies';
import { markup, type Markup } from './chart/markup.js';
import { htmlOf, type Section } from './document.js';
import { capitalised } from './looks.js';
import { rerun, RERUN, tableOf } from './tables.js';

export interface StudyReport {
  readonly command: string;
  readonly studies: readonly Omit<Reproduction, 'platforms'>[];
}

const COLUMNS = ['Claim', 'Kind', 'Paper', 'Measured', 'Verdict'];

function rowOf(claim: Claim): (string | Markup)[] {
  const { kind, statement, uncounted, holds } = claim;
  const note = remarksOn(claim);
  const { paper, measured } = sidesOf(claim);
  return [
    markup`${statement}${!!note && markup`<small>${note}</small>`}`,
    uncounted ? `${kind}: ${uncounted}` : kind,
    paper,
    measured,
    holds ? verdictOf(claim) : markup`<strong>${verdictOf(claim)}</strong>`,
  ];
}

function sectionsOf({
  study,
  paper,
  workloads,
  untested = [],
  claims: all,
  figures,
}: StudyReport['studies'][0]): Section[] {
  const claims = extrasLast(all);
  const table = tableOf(COLUMNS, claims.map(rowOf), {
    isNumbers: (column) => COLUMNS[column] === 'Measured',
    stacks: true,
    isMarked: (row) => !claims[row].holds,
  });
  const text = markup`<p>${paper}</p><p class="note">Workloads: ${workloads}</p>${table}${untested.map((result) => markup`<p class="note">Not tested: ${result}</p>`)}`;
  const charts = figures.map((figure) => ({ ...figure, id: `${study}.${figure.id}` }));
  return [
    { heading: `${study}: claims`, text },
    ...(charts.length > 0 ? [{ heading: `${study}: figures, from Wattloom's runs`, charts }] : []),
  ];
}

/** The HTML of a report with each study's claims and figures. */
export function studyReport({ command, studies }: StudyReport): string {
  return htmlOf({
    title: studies.length === 1 ? `The ${studies[0].study} study` : 'Studies',
    summary: tableOf(
      ['Study', ...VERDICTS.map(capitalised)],
      studies.map(({ study, claims }) => [study, ...Object.values(tally(claims)).map(String)]),
    ),
    sections: [...studies.flatMap(sectionsOf), { heading: RERUN, text: rerun(command) }],
  });
}
