import { isMap, z } from '@wattloom/kernel';

/** One option of a manifest, as documentation shows it. */
export interface OptionRow {
  /** Such as `levels[].frequency`. A `*` stands for any key. */
  readonly name: string;
  /** What it takes, such as `a number` or `Hz`. */
  readonly type: string;
  readonly default?: unknown;
  readonly description: string;
}

type Schema = z.core.JSONSchema.JSONSchema;

/** The JSON Schema of what a user may write. */
export const jsonSchemaOf = (options: z.ZodType): Schema =>
  z.toJSONSchema(options, { io: 'input', unrepresentable: 'any' });

const isSchema = (value: unknown): value is Schema => isMap(value);
const alternativesOf = (schema: Schema): Schema[] =>
  (schema.input ? undefined : (schema.anyOf ?? schema.oneOf))?.flatMap(alternativesOf) ?? [schema];

const NOUNS: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'whole number',
  boolean: 'true | false',
  array: 'list',
  object: 'map',
};

function typeOf(schema: Schema): string {
  if (typeof schema.unit === 'string') return schema.unit;
  if (typeof schema.input === 'string') return `${schema.input.replace(/ file$/, '')} file`;
  const nouns = alternativesOf(schema).flatMap(
    (each) =>
      (each.input ? [typeOf(each)] : undefined) ??
      each.enum?.map(String) ??
      (each.const !== undefined
        ? [String(each.const)]
        : [each.type ?? 'any'].flat().map((type) => NOUNS[type] ?? type)),
  );
  return [...new Set(nouns)].join(' | ');
}

function rowsWithin(schema: Schema, parent: string): OptionRow[] {
  if (schema.input) return [];
  const dotted = (key: string) => (parent ? `${parent}.${key}` : key);
  return alternativesOf(schema).flatMap(({ properties = {}, items, additionalProperties }) => [
    ...Object.entries(properties).flatMap(([key, child]) =>
      isSchema(child)
        ? [
            {
              name: dotted(key),
              type: typeOf(child),
              default: child.default,
              description: child.description ?? '',
            },
            ...rowsWithin(child, dotted(key)),
          ]
        : [],
    ),
    ...(isSchema(items) ? rowsWithin(items, `${parent}[]`) : []),
    ...(isSchema(additionalProperties) ? rowsWithin(additionalProperties, dotted('*')) : []),
  ]);
}

export const optionTable = (options: z.ZodType): OptionRow[] =>
  rowsWithin(jsonSchemaOf(options), '');

/** A shorter run of rows is quicker to read again than to look up. */
const FEWEST_TO_FOLD = 4;

/**
 * The rows for people to read. Where the keys within an option repeat those within an earlier one, as
 * the steps of a loop do, the option refers to that one.
 * @internal
 */
export function withoutRepeats(rows: readonly OptionRow[]): OptionRow[] {
  const within = (parent: string) =>
    rows.filter(({ name }) => name.startsWith(parent) && /^[.[]/.test(name.slice(parent.length)));
  const contentOf = (parent: string) =>
    within(parent).map((row) => JSON.stringify({ ...row, name: row.name.slice(parent.length) }));
  const contents = new Map(rows.map(({ name }) => [name, new Set(contentOf(name))]));
  const folded = new Set<OptionRow>();
  const result = new Map<OptionRow, OptionRow>();
  const depthOf = ({ name }: OptionRow) => name.split('.').length;
  for (const row of rows.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    if (folded.has(row)) continue;
    const own = contentOf(row.name);
    const model =
      own.length >= FEWEST_TO_FOLD &&
      [...result.keys()].find(({ name }) => own.every((each) => contents.get(name)?.has(each)));
    if (model) within(row.name).forEach((each) => folded.add(each));
    result.set(
      row,
      model
        ? { ...row, description: `${row.description}. Its keys are as in \`${model.name}\`` }
        : row,
    );
  }
  return rows.flatMap((row) => result.get(row) ?? []);
}
