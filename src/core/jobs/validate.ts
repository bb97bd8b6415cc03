import type { z } from 'zod';
import { likelyField } from './likely-key.js';
import { invalid, Refusal } from './refusal.js';

const MAX_KEY_CHARACTERS = 100;

/** @throws Refusal that names the first field that does not fit, or `root` if the whole value does not. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, root = 'body'): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  // A misspelled key also shows as a missing one, and is the more useful of the two to hear about.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys') {
    const key = issue.keys[0].slice(0, MAX_KEY_CHARACTERS);
    const meant = likelyField(schema, issue.path, key);
    throw invalid(fieldName([...issue.path, key]), `is not a known key${meant ? `. Did you mean ${meant}?` : ''}`);
  }
  const field = fieldName(issue.path) || root;
  if (issue.code === 'too_big' && issue.origin === 'array') {
    throw new Refusal('too_large', `${field}: has more than ${issue.maximum} items`, { field });
  }
  const found = issue.path.reduce<unknown>((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], value);
  throw invalid(field, found === undefined ? 'is required' : describe(issue));
}

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value')
    return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(', ')}`;
  if (issue.code === 'invalid_type') return `must be of type ${issue.expected === 'int' ? 'integer' : issue.expected}`;
  const isNumber = 'origin' in issue && (issue.origin === 'number' || issue.origin === 'int');
  if (issue.code === 'too_big' && isNumber) return `must be at most ${issue.maximum}`;
  if (issue.code === 'too_small' && isNumber) return `must be at least ${issue.minimum}`;
  return issue.message;
}

function fieldName(path: readonly PropertyKey[]): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${String(key)}`)).join('');
}
