import type { z } from 'zod';
import { optionError, suggest, type OptionPath } from './errors.js';

type Schema = z.core.$ZodType;
const definitionOf = (schema: Schema) => (schema as z.core.$ZodTypes)._zod.def;

/** @internal */
export const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(root: unknown, path: OptionPath): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root);
}

/** The schema that one wraps, if all it does is add a default, a conversion or the like. */
function innerOf(schema: Schema): Schema | undefined {
  const definition = definitionOf(schema);
  if (definition.type === 'pipe') return definition.in;
  if (definition.type === 'lazy') return definition.getter();
  return 'innerType' in definition ? definition.innerType : undefined;
}

function coreOf(schema: Schema): Schema {
  const inner = innerOf(schema);
  return inner ? coreOf(inner) : schema;
}

/** How well `value` has the shape of `schema`, whatever its content: 0 is not at all. */
function resemblance(schema: Schema, value: unknown): number {
  const definition = definitionOf(coreOf(schema));
  switch (definition.type) {
    case 'union':
      return Math.max(...definition.options.map((option) => resemblance(option, value)));
    case 'object': {
      if (!isMap(value)) return 0;
      const known = Object.keys(value).filter((key) => Object.hasOwn(definition.shape, key));
      const tags = known
        .map((key) => definitionOf(coreOf(definition.shape[key])))
        .map((field, index) =>
          field.type === 'literal' && !field.values.includes(value[known[index]] as string)
            ? -1
            : 1,
        );
      return Math.max(1, 2 + tags.reduce((sum: number, tag) => sum + tag, 0));
    }
    case 'record':
      return isMap(value) ? 2 : 0;
    case 'array':
      if (!Array.isArray(value)) return 0;
      return 1 + (value.length > 0 ? resemblance(definition.element, value[0]) : 0);
    case 'tuple':
      return Array.isArray(value) ? 1 : 0;
    default:
      return Number(definition.type === typeof value);
  }
}

/** The alternative of a union that the user meant, as an index, or -1. */
function meantOption(options: readonly Schema[], value: unknown): number {
  const scores = options.map((option) => resemblance(option, value));
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/**
 * The options as the user wrote them, with keys in the schema's order and defaults written out.
 * Refuses a key that the schema lacks, which zod alone would drop in silence.
 */
export function completeOptions(schema: Schema, value: unknown, path: OptionPath): unknown {
  const definition = definitionOf(schema);
  if (value === undefined && definition.type === 'prefault') value = definition.defaultValue;
  // A `default` is an output, so it can stand in for an input only where nothing converts it.
  if (
    value === undefined &&
    definition.type === 'default' &&
    definitionOf(definition.innerType).type !== 'pipe'
  ) {
    return definition.defaultValue;
  }
  const inner = innerOf(schema);
  if (inner) return completeOptions(inner, value, path);
  if (definition.type === 'union') {
    const meant = meantOption(definition.options, value);
    return meant < 0 ? value : completeOptions(definition.options[meant], value, path);
  }
  if (definition.type === 'array' && Array.isArray(value)) {
    return value.map((item, index) => completeOptions(definition.element, item, [...path, index]));
  }
  if (!isMap(value)) return value;
  const given = value;
  const complete = (keys: string[], schemaOf: (key: string) => Schema) =>
    Object.fromEntries(
      keys
        .map((key) => [key, completeOptions(schemaOf(key), given[key], [...path, key])] as const)
        .filter(([, field]) => field !== undefined),
    );
  if (definition.type === 'record')
    return complete(Object.keys(given).sort(), () => definition.valueType);
  if (definition.type !== 'object') return value;
  const { shape, catchall } = definition;
  const extra = Object.keys(given)
    .filter((key) => !Object.hasOwn(shape, key))
    .sort();
  const open = catchall && definitionOf(catchall).type !== 'never' ? catchall : undefined;
  if (extra.length > 0 && !open) {
    throw optionError(
      [...path, extra[0]],
      `is not an option. ${suggest(extra[0], Object.keys(shape))}`,
    );
  }
  return complete([...Object.keys(shape), ...extra], (key) =>
    Object.hasOwn(shape, key) ? shape[key] : (open ?? schema),
  );
}
