import type { PROTOCOLS } from '../../core/judge/plan.js';
import { FROM_PROGRAM, TO_PROGRAM } from '../sandbox/run-module.js';
import { scored } from './ruling.js';
import * as rules from './rulings.js';

/** How a program is started. A word in braces stands for that file's path, or for a number. */
export interface Call {
  args: string[];
  /** Default: nothing for a checker, and the program's output for an interactor. */
  stdin?: 'input' | 'output';
}

export interface Convention {
  protocol: (typeof PROTOCOLS)[number];
  checker: Call;
  interactor?: Call;
  /** Whether the arguments that a package gives take the place of the usual ones, or else follow them. */
  replacesArgs?: boolean;
  /** Whether an interactor's rejection outranks a failure of the program that it has not yet noticed. */
  rejectsFirst?: boolean;
  rule: rules.Rule;
}

const call = (args: string, stdin?: Call['stdin']): Call => ({ args: args.split(' ').filter(Boolean), stdin });

const kattis = (rule: rules.Rule): Convention => ({
  protocol: 'kattis',
  checker: call('{input} {answer} feedback/', 'output'),
  interactor: call('{input} {answer} feedback/'),
  rejectsFirst: true,
  rule,
});

const USUAL_ORDER = call('{input} {output} {answer}');
const testlib = (rule: rules.Rule): Convention => ({
  protocol: 'testlib',
  checker: USUAL_ORDER,
  interactor: USUAL_ORDER,
  rule,
});
const dmoj = (rule: rules.Rule): Convention => ({
  protocol: 'dmoj',
  checker: USUAL_ORDER,
  interactor: call('{input} {answer}'),
  replacesArgs: true,
  rule,
});
const syzoj = (rule: rules.Rule): Convention => ({ protocol: 'syzoj', checker: call(''), interactor: call(''), rule });

/** By the name that is stored with a problem. */
export const CONVENTIONS: Record<string, Convention> = {
  kattis: kattis(rules.kattis('ignored')),
  'kattis-fixed-scores': kattis(rules.kattis('forbidden')),
  'kattis-score': kattis(rules.kattis('required')),
  'kattis-scoring': kattis(rules.kattis('optional')),
  testlib: testlib(rules.testlib((earned, { stderr }) => scored(earned, 1, stderr))),
  'testlib-polygon': {
    ...testlib(rules.testlib((earned, { points, stderr }) => scored(points && earned, points, stderr))),
    rejectsFirst: true,
  },
  'testlib-hydro': testlib(rules.whole(rules.hydro)),
  'testlib-uoj': {
    ...testlib(rules.whole(rules.testlib((earned, { stderr }) => scored(Math.round(100 * earned), 100, stderr)))),
    interactor: call('{input} /dev/stdin {answer}'),
  },
  cms: {
    protocol: 'cms',
    checker: call('{input} {answer} {output}'),
    interactor: call(`${FROM_PROGRAM} ${TO_PROGRAM}`, 'input'),
    rule: rules.cms,
  },
  dmoj: dmoj(rules.dmoj),
  'dmoj-testlib': { ...dmoj(rules.dmojTestlib), interactor: USUAL_ORDER },
  'dmoj-coci': dmoj(rules.coci),
  'dmoj-peg': { ...dmoj(rules.peg), checker: call('{answer} {output} {input}') },
  'dmoj-python': {
    protocol: 'dmoj',
    checker: call('check {points} {position} {batch}'),
    interactor: call('interact {points} {position} {batch}'),
    rule: rules.dmojPython,
  },
  syzoj: syzoj(rules.syzoj),
  'syzoj-hydro': syzoj(rules.whole(rules.syzoj)),
  hustoj: { protocol: 'hustoj', checker: call('{input} {answer} {output}'), rule: rules.byStatus },
  qduoj: { protocol: 'qduoj', checker: call('{input} {output}'), rule: rules.byStatus },
  lemon: { protocol: 'lemon', checker: call('{input} {output} {answer} {points} score message'), rule: rules.lemon },
};
