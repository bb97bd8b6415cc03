import { z } from 'zod';
import { MAX_WEIGHTS } from '../../core/jobs/compare-schema.js';
import { MAX_POINTS } from '../../core/jobs/plan-schema.js';
import { countFilledLines } from '../../core/judge/compare/partial.js';
import type { Comparison } from '../../core/judge/comparison.js';
import { type Contents, checked } from '../contents.js';
import type { DraftTest } from '../draft.js';
import type { DmojChecker } from './dmoj-programs.js';
import { INIT_YML } from './dmoj-settings.js';

const argumentsSchema = z.object({
  precision: z.coerce.number().min(-300).max(300).default(6),
  error_mode: z.enum(['default', 'absolute', 'relative']).default('default'),
  split_on: z.enum(['lines', 'whitespace']).default('lines'),
  filter_new_line: z.coerce.boolean().default(false),
  filler_lines_required: z.coerce.boolean().default(true),
  point_distribution: z
    .array(z.number().min(0).max(MAX_POINTS))
    .max(MAX_WEIGHTS)
    .refine((weights) => weights.some((weight) => weight > 0), 'must have a number above 0')
    .default([1]),
});
type Arguments = z.infer<typeof argumentsSchema>;

const nameSchema = z.object({ checker: z.object({ name: z.string(), args: z.unknown().optional() }) });
const builtInSchema = z.object({ checker: z.object({ args: argumentsSchema.prefault({}) }) });

function floats({ precision }: Arguments, mode: Arguments['error_mode']): Comparison {
  const error = Number(`1e${-Math.trunc(precision)}`);
  return {
    by: 'line-tokens',
    ...(mode !== 'relative' && { absoluteTolerance: error }),
    ...(mode !== 'absolute' && { relativeTolerance: error }),
    style: 'dmoj',
  };
}

const ANY_ORDER_OF_TOKENS: Comparison = { by: 'tokens', ignoreOrder: true };

const BUILT_IN: Record<string, (args: Arguments) => Comparison> = {
  standard: () => ({ by: 'line-tokens', style: 'dmoj' }),
  identical: () => 'exact',
  rstripped: (args) => ({ by: 'lines', ...(args.filter_new_line && { ignoreEmptyLines: true }), style: 'dmoj' }),
  floats: (args) => floats(args, args.error_mode),
  floatsabs: (args) => floats(args, 'absolute'),
  floatsrel: (args) => floats(args, 'relative'),
  sorted: (args) =>
    args.split_on === 'lines' ? { by: 'line-tokens', ignoreOrder: true, style: 'dmoj' } : ANY_ORDER_OF_TOKENS,
  unordered: () => ANY_ORDER_OF_TOKENS,
  easy: () => ({ by: 'characters', ignoreCase: true }),
  linecount: () => ({ by: 'line-count' }),
  linematches: (args) => ({
    by: 'line-matches',
    weights: args.point_distribution,
    ...(!args.filler_lines_required && { ignoreLineCount: true }),
  }),
};

/** `setting` is the value of the key `checker`. */
export async function dmojChecker(
  setting: unknown,
  own: DmojChecker,
  contents: Contents,
): Promise<Pick<DraftTest, 'compare' | 'faultIn' | 'programArgs'>> {
  const given = { checker: typeof setting === 'object' ? setting : { name: setting || 'standard' } };
  const { name, args: ownArgs } = checked(INIT_YML, nameSchema, given).checker;
  if (!Object.hasOwn(BUILT_IN, name)) return own.forCase(name, ownArgs);
  if (contents.compare) return { compare: contents.compare };
  const { args } = checked(INIT_YML, builtInSchema, given).checker;
  const faultIn = (answer: Buffer): string | undefined => {
    const [lines, weights] = [countFilledLines(answer), args.point_distribution.length];
    return lines === weights ? undefined : `has ${lines} lines, and point_distribution has ${weights} numbers`;
  };
  return { compare: BUILT_IN[name](args), ...(name === 'linematches' && { faultIn }) };
}
