import { ratesOf, TaskGraphFile } from '@wattloom/contracts';
import { defineImporter, isMap, messageOf, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { decimal } from '../files/numbers.js';
import { textOf } from '../files/source.js';
import { importedGraph, scaleOption, stemOf } from './graph.js';

const MOST_PHASES = 1e6;

const childrenOf = (element: unknown, tag: string): unknown[] =>
  isMap(element) && Array.isArray(element[tag]) ? element[tag] : [];
const within = (element: unknown, ...tags: string[]) =>
  tags.flatMap((tag) => childrenOf(element, tag));

function attributeOf(element: unknown, name: string): string | undefined {
  const value = isMap(element) ? element[`@_${name}`] : undefined;
  return typeof value === 'string' ? value : undefined;
}

async function parseXml(source: Source): Promise<unknown> {
  const { XMLParser, XMLValidator } = await import('fast-xml-parser');
  const text = textOf(source).trimStart();
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw faultIn(source, verdict.err.line, `this is not valid XML: ${verdict.err.msg}`);
  try {
    return new XMLParser({
      ignoreAttributes: false,
      removeNSPrefix: true,
      isArray: (_name, _path, _leaf, isAttribute) => !isAttribute,
    }).parse(text);
  } catch (error) {
    throw faultIn(source, undefined, `this is not valid XML: ${messageOf(error)}`);
  }
}

/** Where several processors are marked as the default, the last one counts, as in SDF3 itself. */
function timeOf(properties: unknown): string | undefined {
  const processors = childrenOf(properties, 'processor');
  const chosen =
    processors.findLast((each) => attributeOf(each, 'default') === 'true') ?? processors.at(0);
  return attributeOf(childrenOf(chosen, 'executionTime').at(0), 'time');
}

export const sdf3 = defineImporter({
  name: 'sdf3',
  description: "a synchronous or cyclo-static dataflow graph in SDF3's XML",
  kind: TaskGraphFile,
  options: z.object({ scale: scaleOption('Defaults to 1') }),
  recognises: (source) => /<sdf3[\s>]/.test(source.head()),
  async read(source, { scale = 1 }) {
    const [application] = childrenOf(
      childrenOf(await parseXml(source), 'sdf3').at(0),
      'applicationGraph',
    );
    const [graph] = within(application, 'sdf', 'csdf');
    const name = attributeOf(graph, 'name') ?? stemOf(source);
    const refuse = (fault: string) => faultIn(source, undefined, fault);

    function amount(text: string | undefined, what: string, least: number, whole = true): number {
      if (text === undefined) throw refuse(`${what} is missing.`);
      const value = decimal(text.trim()) ?? NaN;
      if (value >= least && (!whole || (Number.isInteger(value) && value <= 1e9))) return value;
      throw refuse(
        `${what} must be a ${whole ? 'whole ' : ''}number from ${least} up, not "${text}".`,
      );
    }

    /** A cyclo-static list such as "1,0,3*2", in which 3*2 is three phases of 2. */
    function phases(text: string | undefined, what: string, whole = true): number[] | undefined {
      if (text === undefined || !/[,*]/.test(text)) return undefined;
      const runs = text.split(',').map((item) => {
        const [count, value] = item.includes('*') ? item.split(/\*(.*)/s) : ['1', item];
        return [amount(count, `a count in ${what}`, 1), amount(value, what, 0, whole)];
      });
      if (runs.reduce((sum, [count]) => sum + count, 0) > MOST_PHASES)
        throw refuse(`${what} has more than ${MOST_PHASES} phases.`);
      if (whole && runs.every(([, value]) => value === 0)) throw refuse(`${what} is always 0.`);
      return runs.flatMap(([count, value]) => Array<number>(count).fill(value));
    }

    const propertiesOf = (tag: string) =>
      within(application, 'sdfProperties', 'csdfProperties').flatMap((each) =>
        childrenOf(each, tag),
      );
    const properties = propertiesOf('actorProperties');
    const bits = new Map(
      propertiesOf('channelProperties').map((each) => [
        attributeOf(each, 'channel'),
        decimal(attributeOf(childrenOf(each, 'tokenSize').at(0), 'sz') ?? ''),
      ]),
    );
    const times = new Map(properties.map((each) => [attributeOf(each, 'actor'), timeOf(each)]));
    const actors = childrenOf(graph, 'actor');
    const names = actors.map((actor) => attributeOf(actor, 'name') ?? '');
    const indices = new Map(names.map((actor, index) => [actor, index]));
    const twice = names.find((actor, index) => indices.get(actor) !== index);
    if (twice !== undefined) throw refuse(`there are two actors named "${twice}".`);

    function endOf(channel: unknown, side: 'src' | 'dst') {
      const [actor = '', port] = ['Actor', 'Port'].map((part) => attributeOf(channel, side + part));
      const task = indices.get(actor) ?? -1;
      const found = childrenOf(actors[task], 'port').find(
        (each) => attributeOf(each, 'name') === port,
      );
      if (!found)
        throw refuse(
          `channel "${attributeOf(channel, 'name')}" names port "${port}" of actor "${actor}", which does not exist.`,
        );
      const [text, what] = [attributeOf(found, 'rate'), `the rate of port ${port} of ${actor}`];
      const rate = phases(text, what) ?? amount(text, what, 1);
      // Phases that differ only in their times still make a graph cyclo-static.
      const isPhased = typeof rate === 'number' && /[,*]/.test(times.get(actor) ?? '');
      return { task, rate: isPhased ? [rate] : rate };
    }

    const channels = childrenOf(graph, 'channel').map((channel) => {
      const [from, to] = [endOf(channel, 'src'), endOf(channel, 'dst')];
      const tokens = amount(
        attributeOf(channel, 'initialTokens') ?? '0',
        `the number of tokens on ${attributeOf(channel, 'name')}`,
        0,
      );
      const size = bits.get(attributeOf(channel, 'name')) ?? 0;
      const rates = ratesOf(from.rate, to.rate);
      return {
        from: from.task,
        to: to.task,
        ...rates,
        tokens,
        ...(size > 0 && { bytes: size / 8 }),
      };
    });
    const tasks = names.map((actor) => {
      const [text, what] = [times.get(actor), `the execution time of ${actor}`];
      const cycles = phases(text, what, false)?.map((time) => scale * time);
      return { name: actor, cycles: cycles ?? scale * amount(text, what, 0, false) };
    });
    return importedGraph(source, { name, tasks, channels });
  },
});
