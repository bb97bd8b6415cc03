import type { UsualMachine } from '../engine/machine.js';
import { render, type Syntax, signedTerm } from './render.js';
import type { Statement } from './statements.js';

/** Standard C99. A fault is reported on standard error, with exit status 1. */
export function toC(statements: Iterable<Statement>, machine: UsualMachine): string {
  const checked = machine.cellOverflow === 'error';
  const syntax: Syntax = {
    statement: (statement) => [line(statement, checked)],
    end: () => ({ after: '}' }),
    openFunction: (name) => `static long long ${name}(long long p) {`,
    closeFunction: () => ({ inside: 'return p;', after: '}' }),
    call: (name) => `p = ${name}(p);`,
    // The standard guarantees 127 levels of blocks.
    maxDepth: 24,
  };
  return `${prelude(machine)}\n${render(statements, syntax)}\nint main(void) {\n    program(${machine.startCell});\n    return 0;\n}\n`;
}

function line(statement: Exclude<Statement, { kind: 'end' }>, checked: boolean): string {
  if (statement.kind === 'move') return `p ${signedTerm(statement.by, '=')};`;
  if (statement.kind === 'exit') return 'exit(0);';
  const cell = `CELL(${statement.at})`;
  switch (statement.kind) {
    case 'add':
      return checked ? `add(&${cell}, ${statement.amount});` : `${cell} ${signedTerm(statement.amount, '=')};`;
    case 'set':
      return `${cell} = ${statement.amount};`;
    case 'addMultiple':
      if (Math.abs(statement.amount) === 1)
        return `${cell} ${statement.amount < 0 ? '-' : '+'}= CELL(${statement.of});`;
      return `${cell} ${signedTerm(statement.amount, '=')}u * CELL(${statement.of});`;
    case 'write':
      return `putchar(${cell} & 255);`;
    case 'read':
      return `input(&${cell});`;
    case 'while':
    case 'if':
      return `${statement.kind} (${cell}) {`;
  }
}

function prelude({ cellBits, tapeSize, tapeEdge, cellOverflow, eof }: UsualMachine): string {
  const fail = `
static void fail(const char *message) {
    fflush(stdout);
    fprintf(stderr, "%s\\n", message);
    exit(1);
}
`;
  const add = `
static inline void add(cell *target, long long amount) {
    long long sum = *target + amount;
    if (sum < 0 || sum > UINT${cellBits}_MAX) fail("cell_error: a cell overflowed");
    *target = (cell)sum;
}
`;
  const locate =
    tapeEdge === 'wrap'
      ? 'if (index < 0 || index >= TAPE_SIZE) index = (index % TAPE_SIZE + TAPE_SIZE) % TAPE_SIZE;'
      : 'if (index < 0 || index >= TAPE_SIZE) fail("tape_error: used a cell off the tape");';
  const atEnd = {
    zero: '\n    else *target = 0;',
    'minus-one': `\n    else *target = UINT${cellBits}_MAX;`,
    unchanged: '',
  };
  return `/* Translated from Brainfuck by Tapehead. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define TAPE_SIZE ${tapeSize}
#define CELL(offset) (*locate(p + (offset)))

typedef uint${cellBits}_t cell;
static cell tape[TAPE_SIZE];
${tapeEdge === 'error' || cellOverflow === 'error' ? fail : ''}
static inline cell *locate(long long index) {
    ${locate}
    return &tape[index];
}
${cellOverflow === 'error' ? add : ''}
static inline void input(cell *target) {
    int byte = getchar();
    if (byte != EOF) *target = (cell)byte;${atEnd[eof]}
}
`;
}
