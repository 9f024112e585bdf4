import { TaskGraphFile, type Channel } from '@wattloom/contracts';
import { defineImporter, isMap, messageOf, z, type Source } from '@wattloom/kernel';
import type {
  AttributeASTNode,
  ClusterStatementASTNode,
  CommentASTNode,
  GraphASTNode,
} from 'ts-graphviz/ast';
import { faultIn } from '../files/errors.js';
import { numberAt } from '../files/numbers.js';
import { textOf } from '../files/source.js';
import { importedGraph, scaleOption, stemOf } from './graph.js';

/** daggen's sizes reach 1e13 along a path, and simulated time ends at 9,007 s. */
const SIZE_SCALE = 1e-6;

type Attributes = ReadonlyMap<string, { readonly text: string; readonly line: number }>;

function withAttributes(
  defaults: Attributes | undefined,
  nodes: readonly (AttributeASTNode | CommentASTNode)[],
): Attributes {
  const attributes = new Map(defaults);
  for (const node of nodes) {
    if (node.type === 'Attribute')
      attributes.set(node.key.value.toLowerCase(), {
        text: node.value.value.trim(),
        line: node.location?.start.line ?? 1,
      });
  }
  return attributes;
}

async function parseDot(source: Source): Promise<GraphASTNode> {
  const { parse } = await import('ts-graphviz/ast');
  const text = textOf(source);
  let graph: GraphASTNode | undefined;
  try {
    graph = parse(text, { maxASTNodes: 5_000_000, maxInputSize: 2 ** 26 }).children.find(
      (node) => node.type === 'Graph',
    );
  } catch (error) {
    const start =
      isMap(error) && isMap(error.cause) && isMap(error.cause.location)
        ? error.cause.location.start
        : undefined;
    throw faultIn(
      source,
      isMap(start) ? Number(start.line) : undefined,
      `this is not valid DOT: ${messageOf(error)}`,
    );
  }
  if (!graph?.directed) throw faultIn(source, undefined, 'a task graph must be a digraph.');
  return graph;
}

/** Nodes in the order of their first mention, and edges, each with the defaults of its place. */
function flatten(graph: GraphASTNode) {
  const nodes = new Map<string, Attributes>();
  const edges: { from: string; to: string; attributes: Attributes }[] = [];

  function visit(
    statements: readonly ClusterStatementASTNode[],
    outer: Readonly<Record<string, Attributes>>,
  ): void {
    const defaults = { ...outer };
    const mention = (name: string, own: readonly (AttributeASTNode | CommentASTNode)[] = []) =>
      nodes.set(name, withAttributes(nodes.get(name) ?? defaults.Node, own));
    for (const statement of statements) {
      if (statement.type === 'Subgraph') visit(statement.children, defaults);
      if (statement.type === 'AttributeList')
        defaults[statement.kind] = withAttributes(defaults[statement.kind], statement.children);
      if (statement.type === 'Node') mention(statement.id.value, statement.children);
      if (statement.type !== 'Edge') continue;
      const ends = statement.targets.map((target) =>
        (target.type === 'NodeRef' ? [target] : target.children).map(({ id }) => id.value),
      );
      const attributes = withAttributes(defaults.Edge, statement.children);
      for (const name of ends.flat()) mention(name);
      ends
        .slice(1)
        .forEach((targets, before) =>
          ends[before].forEach((from) =>
            targets.forEach((to) => edges.push({ from, to, attributes })),
          ),
        );
    }
  }

  visit(graph.children, {});
  return { nodes, edges };
}

export const dot = defineImporter({
  name: 'dot',
  description:
    'a Graphviz digraph with cycles or size on its nodes, and perhaps tokens, produce and consume on its edges',
  kind: TaskGraphFile,
  options: z.object({
    scale: scaleOption(`Defaults to 1 for cycles, and to ${SIZE_SCALE} for size`),
  }),
  recognises: (source) => /^\s*(strict\s+)?(di)?graph\b[^{}]*\{/im.test(source.head()),
  async read(source, { scale }) {
    const { nodes, edges } = flatten(await parseDot(source));

    function amount(
      attributes: Attributes,
      key: string,
      least: number,
      whole: boolean,
    ): number | undefined {
      const written = attributes.get(key);
      if (!written) return undefined;
      const value = numberAt(source, written.line, written.text);
      if (value >= least && (!whole || (Number.isInteger(value) && value <= 1e9))) return value;
      throw faultIn(
        source,
        written.line,
        `${key} must be a ${whole ? 'whole ' : ''}number from ${least} up, not ${written.text}.`,
      );
    }

    const key = [...nodes.values()].some((attributes) => attributes.has('cycles'))
      ? 'cycles'
      : 'size';
    const factor = scale ?? (key === 'size' ? SIZE_SCALE : 1);
    const bare = [...nodes].flatMap(([name, attributes]) => (attributes.has(key) ? [] : [name]));
    // SimGrid's graphs name a root and an end without declaring them.
    const missing = bare.find((name) => key === 'cycles' || !['root', 'end'].includes(name));
    if (missing !== undefined)
      throw faultIn(
        source,
        undefined,
        `node "${missing}" has no work. Give it some, as in ${missing} [${bare.length === nodes.size ? 'cycles' : key}=1000].`,
      );
    const tasks = [...nodes].map(([name, attributes]) => ({
      name,
      cycles: factor * (amount(attributes, key, 0, false) ?? 0),
    }));
    const indices = new Map(tasks.map(({ name }, index) => [name, index]));
    const channels = edges.map(({ from, to, attributes }): Channel => ({
      from: indices.get(from) ?? 0,
      to: indices.get(to) ?? 0,
      produce: amount(attributes, 'produce', 1, true) ?? 1,
      consume: amount(attributes, 'consume', 1, true) ?? 1,
      tokens: amount(attributes, 'tokens', 0, true) ?? 0,
    }));
    return importedGraph(
      source,
      { name: stemOf(source), tasks, channels },
      key === 'size' ? [`One unit of size is ${factor} cycles.`] : [],
    );
  },
});
