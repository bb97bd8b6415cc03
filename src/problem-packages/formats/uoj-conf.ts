import { broken } from '../refusals.js';

export const PROBLEM_CONF = 'problem.conf';

/** UOJ's problem.conf: keys and values in turn, with white space between them. */
export class Conf {
  private readonly values = new Map<string, string>();

  constructor(text: string) {
    const words = text.match(/\S+/g) ?? [];
    if (words.length % 2 === 1) throw broken(PROBLEM_CONF, 'must hold pairs of a key and a value, and has a word over');
    for (let at = 0; at < words.length; at += 2) this.values.set(words[at], words[at + 1]);
  }

  word(key: string): string | undefined {
    return this.values.get(key);
  }

  isOn(key: string): boolean {
    return this.word(key) === 'on';
  }

  /** A key with the number of a test or a subtask after it comes before the bare key. */
  number(key: string, usual: number, suffix?: number): number {
    const found = this.values.has(`${key}_${suffix}`) ? `${key}_${suffix}` : key;
    const value = this.word(found);
    if (value === undefined) return usual;
    // Some installations of UOJ take fractions of a second.
    if (!(key === 'time_limit' ? /^\d{1,9}(?:\.\d+)?$/ : /^\d{1,9}$/).test(value))
      throw broken(PROBLEM_CONF, `${found} is ${value}, which is no whole number`);
    return Number(value);
  }

  /** The earlier subtasks that one needs. */
  dependenciesOf(subtask: number): number[] {
    const key = `subtask_dependence_${subtask}`;
    const needed: number[] = [];
    if (this.word(key) === 'many') {
      while (this.values.has(`${key}_${needed.length + 1}`)) needed.push(this.number(key, 0, needed.length + 1));
    } else if (this.word(key) !== 'none') needed.push(this.number('subtask_dependence', 0, subtask));
    const late = needed.find((other) => other >= subtask);
    if (late) throw broken(PROBLEM_CONF, `subtask ${subtask} depends on ${late}, which is not an earlier subtask`);
    return [...new Set(needed)].filter((other) => other > 0);
  }
}
