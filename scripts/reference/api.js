// The pages of the contracts and the kernel, from their doc comments.
import * as contracts from '@wattloom/contracts';
import * as kernel from '@wattloom/kernel';
import { declarationsOf } from './declarations.js';
import { code, fenced, page, prose, section, table } from './markdown.js';

/** Each page's title, and the source files whose names it shows. */
const TOPICS = {
  contracts: {
    cores: ['Cores and counters', 'cores silicon core-oracle'],
    dvfs: ['Voltage and frequency', 'dvfs level frequency-schedule'],
    power: ['Power and energy', 'power budget best-case'],
    prediction: ['Predicting speed and power', 'scaling epochs'],
    threads: ['Threads and jobs', 'threads jobs'],
    heat: ['Heat and wear', 'floorplan heat wear'],
    idle: ['Idle states', 'idle'],
    memory: ['Cache and memory', 'cache memory memory-port'],
    network: ['The network', 'network'],
    dataflow: ['Dataflow graphs', 'dataflow'],
    variation: ['Process variation', 'variation'],
    workload: ['Workloads', 'workload'],
  },
  kernel: {
    plugins: ['Defining a plugin', 'plugin engine token profiling errors'],
    time: ['Time, events and messages', 'time clock event-queue bus'],
    options: ['Options and units', 'quantities units'],
    results: ['Metrics and signals', 'signals warmup'],
    running: ['Running a simulation', 'simulation'],
    files: ['Input files and importers', 'input importer'],
    maths: ['Random numbers and maths', 'random maths'],
  },
};

const UNITS =
  'A `Time` is a whole number of picoseconds. Every other number is in SI base units: seconds, hertz, volts, watts, joules, kelvins, metres and bytes. A share goes from 0 to 1. A member with `?` may be absent.';

const INTRODUCTIONS = {
  contracts:
    '`@wattloom/contracts` declares what a plugin can sense and drive on a chip. List a service in the manifest, as in `needs: { power: PowerMeter }` or `drives: { dvfs: Dvfs }`, and `start` gets it under that key. Any number of plugins may need a service, but only one may drive an actuator. The platform must name a model that provides it.',
  kernel:
    "`@wattloom/kernel` has simulated time, plugins, options, metrics and random numbers. It also exports zod as `z`, and inversify's `Container` and `injectable`.",
};

const flat = (comment) => prose(comment.replace(/\s*\n\s*/g, ' '));

/** `pages` by their path, `faults` for names without a comment or a page, and the path to a name's entry. */
export function apiReference(plugins, pathOfPlugin) {
  const modules = { contracts, kernel };
  const found = declarationsOf(Object.keys(TOPICS).map((name) => `packages/core/${name}`));
  const entries = Object.entries(TOPICS).flatMap(([owner, topics], index) =>
    found[index].map((entry) => {
      const topic = Object.keys(topics).find((key) =>
        topics[key][1].split(' ').includes(entry.file),
      );
      const value = modules[owner][entry.name];
      return { ...entry, owner, topic, token: typeof value?.id === 'symbol' ? value : undefined };
    }),
  );
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const onPage = (owner, topic) =>
    TOPICS[owner][topic][1]
      .split(' ')
      .flatMap((file) => entries.filter((each) => each.owner === owner && each.file === file))
      .sort((a, b) => Boolean(b.token) - Boolean(a.token));

  function pathOf(name) {
    const { owner, topic } = byName.get(name);
    // Of two headings that differ only in case, the later one's anchor has a number.
    const twins = onPage(owner, topic).filter(
      (each) => each.name.toLowerCase() === name.toLowerCase(),
    );
    const place = twins.findIndex((each) => each.name === name);
    return `${owner}/${topic}.md#${name.toLowerCase()}${place > 0 ? `-${place}` : ''}`;
  }
  const link = (name, root) => `[${code(name)}](${root}${pathOf(name)})`;
  const listOf = ({ token }) => code(token.actuator ? 'drives' : 'needs');
  const providersOf = ({ token, owner }, root) =>
    plugins
      .filter(({ provides }) => Object.values(provides).some(({ id }) => id === token.id))
      .map((plugin) => `[${plugin.name}](${root}${pathOfPlugin(plugin)})`)
      .join(' or ') || (owner === 'kernel' ? 'the kernel' : 'a plugin of your own');

  function blocksOf(entry) {
    const { name, comment, signature, bases, members, token } = entry;
    const [summary, ...details] = comment.split(/\n\n(?=```|- )/);
    const mentioned = [signature, ...members.map((each) => each.signature)]
      .join(' ')
      .match(/\b[A-Z]\w+/g);
    const types = [...new Set(mentioned)].filter(
      (each) => each !== name && each !== 'Time' && byName.get(each)?.topic,
    );
    return [
      `## ${name}`,
      flat(summary),
      ...(token
        ? [`List it under ${listOf(entry)}. It is provided by ${providersOf(entry, '../')}.`]
        : []),
      ...(signature ? [fenced('ts', signature)] : []),
      ...details,
      ...bases.map((base) => `It has all members of ${link(base, '../')}.`),
      ...table(
        ['Member', 'Meaning'],
        members.map((each) => [code(each.signature), flat(each.comment)]),
      ),
      ...(types.length > 0 ? [`Types: ${types.map((each) => link(each, '../')).join(', ')}.`] : []),
    ];
  }

  const pages = {};
  for (const [owner, topics] of Object.entries(TOPICS)) {
    const services = Object.keys(topics)
      .flatMap((topic) => onPage(owner, topic))
      .filter(({ token }) => token);
    const rowOf = (entry) => [
      link(entry.name, ''),
      flat(entry.comment).split(/(?<=\.) /)[0],
      providersOf(entry, ''),
    ];
    const listed = (isActuator) =>
      table(
        ['Service', 'What it is', 'Provided by'],
        services.filter(({ token }) => token.actuator === isActuator).map(rowOf),
      );
    pages[`${owner}.md`] = page([
      `# The ${owner}`,
      INTRODUCTIONS[owner],
      UNITS,
      ...section('## Services to list under `needs`', listed(false)),
      ...section('## Actuators to list under `drives`', listed(true)),
      '## All names',
      ...table(
        ['Page', 'Names'],
        Object.entries(topics).map(([topic, [title]]) => [
          `[${title}](${owner}/${topic}.md)`,
          onPage(owner, topic)
            .map(({ name }) => code(name))
            .join(', '),
        ]),
      ),
    ]);
    for (const [topic, [title]] of Object.entries(topics))
      pages[`${owner}/${topic}.md`] = page([
        `# ${title}`,
        `Import these from [${code(`@wattloom/${owner}`)}](../${owner}.md). ${UNITS}`,
        ...onPage(owner, topic).flatMap(blocksOf),
      ]);
  }

  const faults = entries.flatMap(({ owner, file, topic, name, comment, members }) =>
    [
      ...(topic
        ? []
        : [`${name} is on no page. Add its file to TOPICS in scripts/reference/api.js`]),
      ...[{ name, comment }, ...members.map((each) => ({ ...each, name: `${name}.${each.name}` }))]
        .filter((each) => !each.comment)
        .map((each) => `${each.name} needs a doc comment, or @internal`),
    ].map((fault) => `packages/core/${owner}/src/${file}.ts: ${fault}.`),
  );
  return { pages, faults, pathOf: (name) => byName.has(name) && pathOf(name) };
}
