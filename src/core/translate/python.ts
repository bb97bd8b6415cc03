import { maxCellValue, type UsualMachine } from '../engine/machine.js';
import { render, type Syntax, signedTerm } from './render.js';
import type { Statement } from './statements.js';

/** Python 3. A fault is reported on standard error, with exit status 1. */
export function toPython(statements: Iterable<Statement>, machine: UsualMachine): string {
  return `${prelude(machine)}\n\n${render(statements, new PythonSyntax(machine))}

try:
    program(${machine.startCell})
except IndexError:
    sys.exit("tape_error: used a cell off the tape")
`;
}

class PythonSyntax implements Syntax {
  /** Python allows 20 nested blocks. */
  readonly maxDepth = 16;
  /** Python takes a negative index from the list's end, so that side needs a test. This offset has passed one. */
  private lowest = 0;
  private readonly blocks: { isLoop: boolean; lowest: number }[] = [];

  constructor(private readonly machine: UsualMachine) {}

  statement(statement: Exclude<Statement, { kind: 'end' }>): string[] {
    if (statement.kind === 'exit') return ['sys.exit()'];
    if (statement.kind === 'move') {
      this.lowest -= statement.by;
      return [`p ${signedTerm(statement.by, '=')}`];
    }
    const lines = [...this.guard(statement.at), this.action(statement)];
    if (statement.kind === 'while' || statement.kind === 'if') {
      this.blocks.push({ isLoop: statement.kind === 'while', lowest: this.lowest });
    }
    if (statement.kind === 'while') this.lowest = 0;
    return lines;
  }

  end(isEmpty: boolean): { inside?: string } {
    const block = this.blocks.pop();
    const [guard] = block?.isLoop ? this.guard(0) : [];
    this.lowest = block?.isLoop ? 0 : (block?.lowest ?? 0);
    return { inside: guard ?? (isEmpty ? 'pass' : undefined) };
  }

  openFunction(name: string): string {
    return `def ${name}(p):`;
  }

  closeFunction(): { inside: string } {
    return { inside: 'return p' };
  }

  call(name: string): string {
    return `p = ${name}(p)`;
  }

  private guard(at: number): string[] {
    if (this.machine.tapeEdge === 'wrap' || at >= this.lowest) return [];
    this.lowest = at;
    return [`if p < ${-at || 0}: raise IndexError`];
  }

  private cell(at: number): string {
    const index = at === 0 ? 'p' : `p ${signedTerm(at)}`;
    if (this.machine.tapeEdge === 'error') return `tape[${index}]`;
    return at === 0 ? 'tape[p % SIZE]' : `tape[(${index}) % SIZE]`;
  }

  private action(statement: Exclude<Statement, { kind: 'end' | 'move' | 'exit' }>): string {
    const cell = this.cell(statement.at);
    switch (statement.kind) {
      case 'add': {
        const sum = `${cell} ${signedTerm(statement.amount)}`;
        return `${cell} = ${this.machine.cellOverflow === 'error' ? `checked(${sum})` : `(${sum}) & MAX`}`;
      }
      case 'set':
        return `${cell} = ${statement.amount}`;
      case 'addMultiple': {
        const times =
          Math.abs(statement.amount) === 1 ? signedTerm(statement.amount)[0] : `${signedTerm(statement.amount)} *`;
        return `${cell} = (${cell} ${times} ${this.cell(statement.of)}) & MAX`;
      }
      case 'write':
        return `write(${cell})`;
      case 'read':
        return `${cell} = read(${cell})`;
      case 'while':
      case 'if':
        return `${statement.kind} ${cell}:`;
    }
  }
}

function prelude(machine: UsualMachine): string {
  const checked = `

def checked(value):
    if not 0 <= value <= MAX:
        sys.exit("cell_error: a cell overflowed")
    return value
`;
  return `# Translated from Brainfuck by Tapehead.
import sys

SIZE = ${machine.tapeSize}
MAX = ${maxCellValue(machine)}
tape = [0] * SIZE
sys.setrecursionlimit(100_000)


def write(value):
    sys.stdout.buffer.write(bytes([value & 255]))


def read(value):
    sys.stdout.buffer.flush()
    byte = sys.stdin.buffer.read(1)
    return byte[0] if byte else ${{ zero: '0', 'minus-one': 'MAX', unchanged: 'value' }[machine.eof]}
${machine.cellOverflow === 'error' ? checked : ''}`;
}
