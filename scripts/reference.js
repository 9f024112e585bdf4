// Writes the reference of options and metrics, and the JSON Schema, from the plugins' manifests.
// With --check it fails where they are stale.
import { bundled } from '@wattloom/cli';
import { optionTable, platformSchema } from '@wattloom/runner';
import './packages.js';
import { upToDate } from './up-to-date.js';

const cell = (text) => String(text).replace(/[|*<]/g, '\\$&');
const code = (value) =>
  value === undefined || /^(\{\}|\[\])$/.test(JSON.stringify(value))
    ? ''
    : `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const table = (heading, rows) =>
  rows.length > 0
    ? [
        [heading, heading.map(() => '---'), ...rows]
          .map((row) => `| ${row.join(' | ')} |`)
          .join('\n'),
      ]
    : [];
const specs = (noun, all) =>
  table(
    [noun, 'Unit', 'Meaning'],
    Object.entries(all ?? {}).map(([name, { unit, description }]) => [
      code(name),
      unit,
      cell(description),
    ]),
  );

/** Controllers of one family have the same tables, which then stand once. */
function sections(items) {
  const seen = new Map();
  return items.flatMap(({ name, description, options, metrics, signals }) => {
    const rows = optionTable(options).map((row) => [
      code(row.name),
      cell(row.type),
      code(row.default),
      cell(row.description),
    ]);
    const tables = [
      ...table(['Option', 'Takes', 'Default', 'Meaning'], rows),
      ...specs('Metric', metrics),
      ...specs('Signal', signals),
    ];
    const twin = tables.length > 0 ? seen.get(tables.join()) : undefined;
    if (!twin) seen.set(tables.join(), name);
    return [
      `### ${name}`,
      `${cell(description[0].toUpperCase() + description.slice(1))}.`,
      ...(twin ? [`As for [${twin}](#${twin}).`] : tables),
    ];
  });
}

const plugins = (await bundled.all()).map(({ plugin }) => plugin);
const page = [
  '# Reference',
  "`npm run generate` writes this page from the plugins' manifests. `wattloom info NAME` prints the same.\nEvery run also has the metric `time`, in seconds.",
  ...['Model', 'Controller'].flatMap((role) => [
    `## ${role}s`,
    ...sections(plugins.filter((plugin) => plugin.role === role.toLowerCase())),
  ]),
  '## Importers',
  ...sections(await bundled.importers()),
];
upToDate('docs/reference.md', `${page.join('\n\n')}\n`);
upToDate('packages/tools/cli/platform.schema.json', `${JSON.stringify(platformSchema(plugins))}\n`);
