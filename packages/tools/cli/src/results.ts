import { formatQuantity } from '@wattloom/kernel';
import { FAIR_SPEEDUP, HEADLINES, type ComparedRun, type Outcome } from '@wattloom/runner';
import { complain, print, printJson, table } from './terminal.js';

const MOST_DETAILS = 64;
const OF_ONE_ITEM = /^app\.|\.\d+(\.|$)/;

function cell({ metrics, units }: Outcome, name: string): string {
  if (!Object.hasOwn(metrics, name)) return '-';
  if (name === 'budget.settling' && metrics['budget.settled'] === 0) return 'never';
  if (name === FAIR_SPEEDUP) return metrics[name].toFixed(3);
  const isCount = units[name] === '' && Math.abs(metrics[name]) >= 1e4;
  return formatQuantity(isCount ? Math.round(metrics[name]) : metrics[name], units[name]);
}

export function showRun(outcome: Outcome, json: boolean | undefined): void {
  const { metrics, warnings } = outcome;
  for (const warning of warnings) complain(`warning: ${warning}`);
  if (json) return printJson({ metrics });
  const headlines = Object.entries(HEADLINES).filter(([name]) => name in metrics);
  // Figures of single applications, cores and tiles come last, since there can be thousands.
  const details = Object.keys(metrics).filter((name) => !Object.hasOwn(HEADLINES, name));
  details.sort((a, b) => Number(OF_ONE_ITEM.test(a)) - Number(OF_ONE_ITEM.test(b)));
  const rows = [
    ...headlines.map(([name, label]) => [label, cell(outcome, name)]),
    ...(details.length > 0 ? [[]] : []),
    ...details.slice(0, MOST_DETAILS).map((name) => [name, cell(outcome, name)]),
  ];
  print(table(rows, 1));
  if (details.length > MOST_DETAILS)
    print(`… and ${details.length - MOST_DETAILS} more, which --json prints.`);
}

export function showComparison(runs: readonly ComparedRun[], json: boolean | undefined): void {
  for (const { controller, warnings } of runs)
    for (const warning of warnings) complain(`warning: under ${controller}, ${warning}`);
  if (json)
    return printJson({ runs: runs.map(({ controller, metrics }) => ({ controller, metrics })) });
  const columns = Object.entries(HEADLINES).filter(([name]) =>
    runs.some(({ metrics }) => name in metrics),
  );
  const rows = runs.map((run) => [run.controller, ...columns.map(([name]) => cell(run, name))]);
  print(table([['controller', ...columns.map(([, label]) => label)], ...rows], 1));
}
