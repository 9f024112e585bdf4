// The pages of the plugins and the importers, from their manifests.
import { optionTable, withoutRepeats } from '@wattloom/runner';
import { code, page, prose, section, sentence, table } from './markdown.js';

export const pathOfPlugin = ({ role, name }) => `${role}s/${name}.md`;

const valueOf = (value) =>
  value === undefined || /^(\{\}|\[\])$/.test(JSON.stringify(value))
    ? ''
    : code(typeof value === 'string' ? value : JSON.stringify(value));

export const optionsOf = (options) =>
  table(
    ['Option', 'Takes', 'Default', 'Meaning'],
    withoutRepeats(optionTable(options)).map((row) => [
      code(row.name),
      prose(row.type),
      valueOf(row.default),
      prose(row.description),
    ]),
  );

function servicesOf(plugin, pathOfName) {
  const linked = ({ name, optional, wanted }) =>
    (pathOfName(name) ? `[${code(name)}](../${pathOfName(name)})` : code(name)) +
    (optional || wanted ? ' (optional)' : '');
  const lines = ['Needs', 'Drives', 'Provides'].flatMap((verb) => {
    const services = Object.values(plugin[verb.toLowerCase()]);
    return services.length > 0 ? `- ${verb}: ${services.map(linked).join(', ')}` : [];
  });
  return lines.length > 0 ? [lines.join('\n')] : [];
}

export function pluginPage({ plugin, package: { name: owner } }, folder, pathOfName) {
  const { name, role, description, options, metrics, signals } = plugin;
  return page([
    `# ${name}`,
    sentence(description),
    `A platform names it under ${code(`${role}s`)}. It is part of [${code(owner)}](../../../${folder}/README.md), whose README says how it works. ${code(`wattloom readme ${name}`)} prints that.`,
    ...servicesOf(plugin, pathOfName),
    ...section('## Options', optionsOf(options)),
    ...section(
      '## Metrics',
      table(
        ['Metric', 'Unit', 'Meaning'],
        Object.entries(metrics).map(([key, spec]) => [
          code(key),
          spec.unit,
          prose(spec.description),
        ]),
      ),
    ),
    ...section(
      '## Signals',
      table(
        ['Signal', 'Unit', 'One for each', 'Meaning'],
        Object.entries(signals).map(([key, spec]) => [
          code(key),
          spec.unit,
          spec.per ?? '',
          prose(spec.description),
        ]),
      ),
    ),
  ]);
}

export const importersPage = (importers) =>
  page([
    '# Importers',
    "An importer reads another tool's file wherever a platform names one, and for `wattloom import`. It is chosen by the file's content. To choose one yourself, or to give it options, write `{ path: FILE, format: NAME, OPTION: VALUE }` in place of the file's name.",
    ...importers.flatMap(({ name, description, kind, options }) => [
      `## ${name}`,
      `${sentence(description)} Read as: ${kind.name}.`,
      ...optionsOf(options),
    ]),
  ]);
