import type { z } from 'zod';
import { optionError, suggest, type InputError, type OptionPath } from './errors.js';
import { completeOptions, isMap, valueAt } from './option-shape.js';

type Issue = z.core.$ZodIssue;

const NOUNS: Readonly<Record<string, string>> = {
  object: 'a map',
  record: 'a map',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === null) return 'empty';
  if (isMap(value)) return 'a map';
  return typeof value === 'string' ? `"${value}"` : String(value);
}

/** What an issue asks for, if all it says is that the value is of another sort. */
function expectations(issue: Issue): string[] {
  if (issue.path.length > 0) return [];
  if (issue.code === 'invalid_type') return [NOUNS[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map(show);
  if (issue.code !== 'invalid_union') return [];
  const alternatives = issue.errors.map(([first]) => expectations(first));
  return alternatives.some((each) => each.length === 0) ? [] : alternatives.flat();
}

function explain(issue: Issue, root: unknown, parent: OptionPath, prefix: OptionPath): InputError {
  const path = [...parent, ...(issue.path as OptionPath)];
  const value = valueAt(root, path);
  const refuse = (predicate: string) => optionError([...prefix, ...path], predicate);
  if (value === undefined && issue.code !== 'custom') return refuse('is missing.');
  if (issue.code === 'invalid_value' && typeof value === 'string') {
    return refuse(`cannot be ${show(value)}. ${suggest(value, issue.values.map(String))}`);
  }
  const expected = [...new Set(expectations({ ...issue, path: [] }))];
  if (expected.length > 0) return refuse(`must be ${expected.join(' or ')}, not ${show(value)}.`);
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    // Of the alternatives that have the value's sort, the one with the fewest faults was meant.
    const [[first]] = issue.errors
      .filter(([each]) => expectations(each).length === 0)
      .sort((a, b) => a.length - b.length);
    return explain(first, root, path, prefix);
  }
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const bound =
      issue.code === 'too_small'
        ? `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`
        : `${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
    return refuse(
      typeof value === 'number'
        ? `must be ${bound}, not ${value}.`
        : `must have a length of ${bound}.`,
    );
  }
  const sentence = /[.?]$/.test(issue.message) ? issue.message : `${issue.message}.`;
  return refuse(issue.code === 'custom' ? sentence : `: ${sentence}`);
}

/** @internal */
export interface CheckedOptions<T> {
  /** In the user's form, with defaults written out. */
  readonly written: unknown;
  /** In the form that the plugin gets. */
  readonly value: T;
}

/**
 * Checks what a user wrote at `path` against a schema, and throws an `InputError` that names the
 * first fault. The message of a `refine` continues the option's name: "must be a power of two".
 * @internal
 */
export function checkOptions<T>(
  schema: z.ZodType<T>,
  options: unknown,
  path: OptionPath,
): CheckedOptions<T> {
  const written = completeOptions(schema, options ?? {}, path);
  const result = schema.safeParse(written, { jitless: true });
  if (!result.success) throw explain(result.error.issues[0], written, [], path);
  return { written, value: result.data };
}
