// A refusal names the option that cures it. How an option is given is for each front end to say.

/** How a front end gives an option, such as `--compare tokens`. */
export type Giving = (option: 'compare' | 'pick', value: string) => string;

export const GIVE_COMPARE = 'Give `compare` to judge without it';

const ADVICE = [
  { option: 'compare', value: 'tokens', words: /(Give `compare` to judge without it)(?:, as with .*)?$/ },
  { option: 'pick', value: 'NAME', words: /(Choose one of the \d+ with `pick`)(?:, as with [^:]*)?(?=: )/ },
] as const;

/** The message with an example in those terms, in place of any that it has. */
export function withExample(message: string, giving: Giving): string {
  return ADVICE.reduce(
    (text, { option, value, words }) =>
      text.replace(words, (_, advice) => `${advice}, as with ${giving(option, value)}`),
    message,
  );
}
