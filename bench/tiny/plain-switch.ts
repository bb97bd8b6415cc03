const tape = new Uint8Array(30_000);

/** The interpreter that people write for themselves. It has one tape for all its runs, and reports next to nothing. */
export function plainSwitch(program: string, input: Uint8Array, startCell: number, maxSteps: number) {
  const partners: number[] = new Array(program.length);
  const open: number[] = [];
  for (let at = 0; at < program.length; at++) {
    if (program[at] === '[') open.push(at);
    if (program[at] !== ']') continue;
    partners[at] = open.pop() as number;
    partners[partners[at]] = at;
  }
  tape.fill(0);
  const output: number[] = [];
  let [pointer, read, steps] = [startCell, 0, 0];
  for (let at = 0; at < program.length && steps < maxSteps && pointer >= 0 && pointer < tape.length; at++, steps++) {
    switch (program.charCodeAt(at)) {
      case 62:
        pointer++;
        break;
      case 60:
        pointer--;
        break;
      case 43:
        tape[pointer]++;
        break;
      case 45:
        tape[pointer]--;
        break;
      case 46:
        output.push(tape[pointer]);
        break;
      case 44:
        tape[pointer] = read < input.length ? input[read++] : 0;
        break;
      case 91:
        if (tape[pointer] === 0) at = partners[at];
        break;
      case 93:
        if (tape[pointer] !== 0) at = partners[at];
    }
  }
  return { output, steps, isOffTape: pointer < 0 || pointer >= tape.length };
}
