import { readNumber } from '../../core/judge/compare/numbers.js';
import { Pieces, TESTLIB_SPACE } from '../../core/judge/compare/pieces.js';
import type { ComparisonOptions } from '../../core/judge/comparison.js';
import type { DraftTest } from '../draft.js';

// A checker reads the answer as strictly as the output. Once the answer is known to be well formed, an integer has one
// spelling and the count of tokens is fixed, so most checkers come down to comparing tokens.

type Checker = Pick<DraftTest, 'compare' | 'faultIn'>;

interface Form {
  what: string;
  fits: (token: Pieces) => boolean;
}

const textOf = ({ text, start, end }: Pieces): string => (text as Buffer).toString('latin1', start, end);

function integer(bits?: number): Form {
  const bound = bits === undefined ? undefined : 2n ** BigInt(bits - 1);
  const fits = (token: Pieces): boolean => {
    const text = textOf(token);
    if (!/^(?:0|-?[1-9]\d*)$/.test(text)) return false;
    return (
      bound === undefined || text.length < 10 || (text.length <= 20 && BigInt(text) >= -bound && BigInt(text) < bound)
    );
  };
  return { what: bits === undefined ? 'an integer' : `an integer of ${bits} bits`, fits };
}
const REAL: Form = {
  what: 'a number',
  fits: ({ text, start, end }) => readNumber(text, start, end, 'testlib') !== undefined,
};
const YES_OR_NO: Form = { what: 'YES or NO', fits: (token) => /^(?:yes|no)$/i.test(textOf(token)) };

const by = (kind: ComparisonOptions['by'], options?: Partial<ComparisonOptions>): Checker => ({
  compare: { by: kind, ...options, style: 'testlib' },
});

function tokens(count: 'one' | 'any', form: Form, options?: Partial<ComparisonOptions>): Checker {
  const faultIn = (answer: Buffer): string | undefined => {
    const token = new Pieces(answer, TESTLIB_SPACE, 'empty');
    let found = 0;
    while (token.next()) {
      found++;
      if (!form.fits(token)) return `token ${found} is not ${form.what}, as the problem's checker requires`;
    }
    return count === 'one' && found !== 1 ? `has ${found} tokens, and the problem's checker reads one` : undefined;
  };
  return { ...by('tokens', options), faultIn };
}

const within = (error: number) => ({ absoluteTolerance: error, relativeTolerance: error });

/** By the name of the source file. */
export const TESTLIB_CHECKERS = new Map<string, Checker>(
  Object.entries({
    wcmp: by('tokens'),
    lcmp: by('line-tokens'),
    fcmp: by('lines'),
    icmp: tokens('one', integer(32)),
    hcmp: tokens('one', integer()),
    ncmp: tokens('any', integer(64)),
    uncmp: tokens('any', integer(64), { ignoreOrder: true }),
    yesno: tokens('one', YES_OR_NO, { ignoreCase: true }),
    nyesno: tokens('any', YES_OR_NO, { ignoreCase: true }),
    rcmp: tokens('one', REAL, { absoluteTolerance: 1.5e-6 }),
    acmp: tokens('one', REAL, { absoluteTolerance: 1.5e-6 }),
    rncmp: tokens('any', REAL, { absoluteTolerance: 1.5e-5 }),
    dcmp: tokens('one', REAL, within(1e-6)),
    rcmp4: tokens('any', REAL, within(1e-4)),
    rcmp6: tokens('any', REAL, within(1e-6)),
    rcmp9: tokens('any', REAL, within(1e-9)),
    caseicmp: by('tokens'),
    casencmp: by('tokens'),
    casewcmp: by('tokens'),
  }),
);
