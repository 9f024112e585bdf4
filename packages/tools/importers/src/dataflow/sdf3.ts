import { TaskGraphFile } from '@wattloom/contracts';
import { defineImporter, isMap, messageOf, z, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { decimal } from '../files/numbers.js';
import { textOf } from '../files/source.js';
import { importedGraph, scaleOption, stemOf } from './graph.js';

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
  description: "a synchronous dataflow graph in SDF3's XML",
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
      if (/[,*]/.test(text))
        throw refuse(`${name} is cyclo-static, which is not supported: ${what} is "${text}".`);
      const value = decimal(text.trim()) ?? NaN;
      if (value >= least && (!whole || (Number.isInteger(value) && value <= 1e9))) return value;
      throw refuse(
        `${what} must be a ${whole ? 'whole ' : ''}number from ${least} up, not "${text}".`,
      );
    }

    const properties = within(application, 'sdfProperties', 'csdfProperties').flatMap((each) =>
      childrenOf(each, 'actorProperties'),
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
      return {
        task,
        rate: amount(attributeOf(found, 'rate'), `the rate of port ${port} of ${actor}`, 1),
      };
    }

    const channels = childrenOf(graph, 'channel').map((channel) => {
      const [from, to] = [endOf(channel, 'src'), endOf(channel, 'dst')];
      const tokens = amount(
        attributeOf(channel, 'initialTokens') ?? '0',
        `the number of tokens on ${attributeOf(channel, 'name')}`,
        0,
      );
      return { from: from.task, to: to.task, produce: from.rate, consume: to.rate, tokens };
    });
    const tasks = names.map((actor) => ({
      name: actor,
      cycles: scale * amount(times.get(actor), `the execution time of ${actor}`, 0, false),
    }));
    return importedGraph(source, { name, tasks, channels });
  },
});
