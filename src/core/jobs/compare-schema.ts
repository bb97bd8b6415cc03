import { z } from 'zod';
import {
  COMPARISON_KINDS,
  COMPARISON_STYLES,
  COMPARISONS,
  type Comparison,
  type ComparisonOptions,
} from '../judge/comparison.js';
import { invalid } from './refusal.js';
import { validate } from './validate.js';

export const MAX_WEIGHTS = 1000;

const tolerance = z.number().min(0).optional();
const IN_ORDER = [...COMPARISONS, 'line-tokens'];

/** The kinds that each key means something to. */
const KINDS_BY_KEY: Partial<Record<keyof ComparisonOptions, readonly string[]>> = {
  absoluteTolerance: IN_ORDER,
  relativeTolerance: IN_ORDER,
  style: IN_ORDER,
  ignoreOrder: ['tokens', 'line-tokens'],
  ignoreEmptyLines: ['lines', 'line-tokens'],
  weights: ['line-matches'],
  ignoreLineCount: ['line-matches'],
};

const optionsSchema = z
  .strictObject({
    by: z.enum(COMPARISON_KINDS),
    ignoreCase: z.boolean().optional().describe('Of A to Z only.'),
    absoluteTolerance: tolerance.describe('How far a number may be from the expected one.'),
    relativeTolerance: tolerance.describe('The same, as a share of the expected number. Meeting one is enough.'),
    ignoreOrder: z.boolean().optional().describe('Of the tokens under `tokens`, and of the lines under `line-tokens`.'),
    ignoreEmptyLines: z.boolean().optional().describe('Under `lines` and `line-tokens`.'),
    style: z.enum(COMPARISON_STYLES).optional().describe("That judge's idea of white space, a line and a number."),
    weights: z
      .array(z.number().min(0).max(1e9))
      .max(MAX_WEIGHTS)
      .optional()
      .describe('Under `line-matches`, what each expected line is worth. Default: 1 each.'),
    ignoreLineCount: z.boolean().optional().describe('Under `line-matches`, allows more or fewer lines.'),
  })
  .superRefine((options, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    for (const [key, kinds] of Object.entries(KINDS_BY_KEY)) {
      const value = options[key as keyof ComparisonOptions];
      if (value === undefined || value === false) continue;
      if (!kinds.includes(options.by)) refuse(key, `cannot be given with by: "${options.by}"`);
      else if (options.ignoreOrder && key.endsWith('Tolerance')) refuse(key, 'cannot be given with ignoreOrder');
    }
    if (options.weights?.every((weight) => weight === 0)) refuse('weights', 'must have one above 0');
  });

const oneOf = (names: readonly unknown[]): string =>
  `must be one of ${names.map((name) => JSON.stringify(name)).join(', ')}`;

/** A union reports only that nothing fits, so this words the fault of the form that was meant. */
function explain(issue: z.core.$ZodRawIssue): string {
  const inner = issue.code === 'invalid_union' ? issue.errors[1]?.[0] : undefined;
  if (inner?.code === 'unrecognized_keys') return `${inner.keys[0].slice(0, 100)} is not a known key`;
  if (!inner || inner.path.length === 0) return `${oneOf(COMPARISONS)}, or an object with \`by\``;
  const key = inner.path.join('.');
  if (inner.code === 'invalid_value') return `${key} ${oneOf(inner.values)}`;
  return inner.code === 'invalid_type' ? `${key} must be of type ${inner.expected}` : `${key}: ${inner.message}`;
}

export const compareSchema = z.union([z.enum(COMPARISONS), optionsSchema], { error: explain });

/** Of a flag or a URL: a kind's name, or JSON. */
export function comparisonIn(text: string, field: string): Comparison {
  const by = COMPARISON_KINDS.find((kind) => kind === text);
  if (by) return COMPARISONS.find((name) => name === by) ?? { by };
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    const kinds = COMPARISON_KINDS.join(', ');
    throw invalid(field, `must be one of ${kinds}, or JSON such as {"by":"tokens","ignoreCase":true}`);
  }
  return validate(z.object({ [field]: compareSchema }), { [field]: value })[field];
}
