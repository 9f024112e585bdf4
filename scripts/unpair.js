// V8 runs `const [a, b] = [x, y]` by making an array and iterating over it, and takes long to optimise
// that away. This plugin for esbuild writes such statements as plain ones.
import fs from 'node:fs';

const MAY_HAVE_PAIRS = /\]\s*(:[^=;]+)?=\s*\[/;

function unpaired(ts, path, text) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const isPlain = (element) =>
    !ts.isOmittedExpression(element) &&
    !ts.isSpreadElement(element) &&
    !element.dotDotDotToken &&
    !element.initializer;
  const isPair = (targets, values) =>
    ts.isArrayLiteralExpression(values) &&
    targets.elements.length === values.elements.length &&
    [...targets.elements, ...values.elements].every(isPlain);

  function rewritten(node) {
    if (ts.isVariableDeclaration(node) && ts.isArrayBindingPattern(node.name)) {
      const { name, initializer } = node;
      if (!initializer || !isPair(name, initializer)) return undefined;
      return name.elements
        .map((each, at) => `${print(each)} = ${print(initializer.elements[at])}`)
        .join(', ');
    }
    if (!ts.isExpressionStatement(node) || !ts.isBinaryExpression(node.expression))
      return undefined;
    const { left, operatorToken, right } = node.expression;
    if (operatorToken.kind !== ts.SyntaxKind.EqualsToken || !ts.isArrayLiteralExpression(left))
      return undefined;
    if (!isPair(left, right) || left.elements.some(ts.isBinaryExpression)) return undefined;
    const values = right.elements.map((each, at) => `$${at} = ${print(each)}`);
    return `{ const ${values.join(', ')}; ${left.elements.map((each, at) => `(${print(each)} = $${at});`).join(' ')} }`;
  }

  function print(node) {
    const own = rewritten(node);
    if (own !== undefined) return text.slice(node.pos, node.getStart(source)) + own;
    let [result, at] = ['', node.pos];
    ts.forEachChild(node, (child) => {
      result += text.slice(at, child.pos) + print(child);
      at = child.end;
    });
    return result + text.slice(at, node.end);
  }

  return print(source);
}

export const unpair = {
  name: 'unpair',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const text = fs.readFileSync(path, 'utf8');
      if (!MAY_HAVE_PAIRS.test(text)) return undefined;
      return { contents: unpaired((await import('typescript')).default, path, text), loader: 'ts' };
    }),
};
