import { sidesOf, type Claim, type Reproduction } from '@wattloom/studies';
import { markup, type Markup } from './chart/markup.js';
import { htmlOf, type Section } from './document.js';
import { rerun, RERUN, tableOf } from './tables.js';

export interface StudyReport {
  readonly command: string;
  readonly studies: readonly Omit<Reproduction, 'platforms'>[];
}

const COLUMNS = ['Claim', 'Kind', 'Paper', 'Measured', 'Holds'];

function rowOf(claim: Claim): (string | Markup)[] {
  const { kind, statement, note, holds } = claim;
  const { paper, measured } = sidesOf(claim);
  return [
    markup`${statement}${!!note && markup`<small>${note}</small>`}`,
    kind,
    paper,
    measured,
    holds ? 'yes' : markup`<strong>no</strong>`,
  ];
}

function sectionsOf({
  study,
  paper,
  workloads,
  claims,
  figures,
}: StudyReport['studies'][0]): Section[] {
  const table = tableOf(COLUMNS, claims.map(rowOf), {
    isNumbers: (column) => COLUMNS[column] === 'Measured',
    stacks: true,
    isMarked: (row) => !claims[row].holds,
  });
  const text = markup`<p>${paper}</p><p class="note">Workloads: ${workloads}</p>${table}`;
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
