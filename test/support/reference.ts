/**
 * The plainest interpreter: one character at a time, sharing no code with the engine. It also counts what a profile
 * reports, and records each `#`.
 */
export function reference(text, input, machine, limits) {
  const characters = [...text];
  const partners = matchBrackets(characters);
  const isCommand = characters.map((character) => '><+-.,[]'.includes(character));
  const max = 2 ** machine.cellBits - 1;
  const cells = new Map();
  const output = [];
  const breakpoints = [];
  const executed = characters.map(() => 0);
  const begun = characters.map(() => 0);
  let pointer = machine.startCell;
  let steps = 0;
  let inputRead = 0;
  let status = 'ok';
  let at = 0;

  for (; at < characters.length; at++) {
    const character = characters[at];
    if (character === '#' && breakpoints.length <= 1000) {
      const tape = snapshot(cells, pointer, machine, Math.min(limits.tapeCells, 256));
      breakpoints.push({ steps, position: positionOf(characters, at), tape, outputLength: output.length });
    }
    if (!isCommand[at]) continue;
    const cell = cells.get(pointer) ?? 0;
    const overflows = (character === '+' && cell === max) || (character === '-' && cell === 0);
    if (steps === limits.steps) status = 'step_limit';
    else if ((pointer < 0 || pointer >= machine.tapeSize) && !'><'.includes(character)) status = 'tape_error';
    else if (overflows && machine.cellOverflow === 'error') status = 'cell_error';
    else if (character === '.' && output.length === limits.outputBytes) status = 'output_limit';
    if (status !== 'ok') break;

    steps++;
    executed[at]++;
    if (character === '>') pointer++;
    if (character === '<') pointer--;
    if (machine.tapeEdge === 'wrap') pointer = (pointer + machine.tapeSize) % machine.tapeSize;
    if (character === '+') cells.set(pointer, cell === max ? 0 : cell + 1);
    if (character === '-') cells.set(pointer, cell === 0 ? max : cell - 1);
    if (character === '.') output.push(cell % 256);
    if (character === ',') {
      if (inputRead < input.length) cells.set(pointer, input[inputRead++]);
      else if (machine.eof !== 'unchanged') cells.set(pointer, machine.eof === 'zero' ? 0 : max);
    }
    if (character === '[' && cell === 0) at = partners[at];
    else if (character === ']' && cell !== 0) at = partners[at];
    if ((character === '[' || character === ']') && cell !== 0) begun[at]++;
  }

  return {
    status,
    output: Uint8Array.from(output),
    steps,
    inputRead,
    tape: snapshot(cells, pointer, machine, limits.tapeCells),
    position: status === 'ok' ? undefined : positionOf(characters, at),
    breakpoints: breakpoints.slice(0, 1000),
    breakpointsTruncated: breakpoints.length > 1000,
    get profile() {
      return profile(characters, partners, executed, begun);
    },
  };
}

function matchBrackets(characters) {
  const partners = [];
  const open = [];
  characters.forEach((character, at) => {
    if (character === '[') open.push(at);
    if (character !== ']') return;
    partners[at] = open.pop();
    partners[partners[at]] = at;
  });
  return partners;
}

function positionOf(characters, offset) {
  const before = characters.slice(0, offset).join('');
  const lines = before.split(/\r\n|\r|\n/);
  return { offset, line: lines.length, column: [...lines.at(-1)].length + 1 };
}

function snapshot(cells, pointer, machine, maxCells) {
  const kept = [...cells.keys()].filter((index) => cells.get(index) !== 0);
  kept.push(machine.startCell);
  if (pointer >= 0 && pointer < machine.tapeSize) kept.push(pointer);
  let start = kept.reduce((a, b) => Math.min(a, b));
  let end = kept.reduce((a, b) => Math.max(a, b)) + 1;
  const truncated = end - start > maxCells;
  if (truncated) {
    start = Math.min(Math.max(start, pointer - Math.floor(maxCells / 2)), end - maxCells);
    end = start + maxCells;
  }
  return {
    pointer,
    start,
    cells: Array.from({ length: end - start }, (_, at) => cells.get(start + at) ?? 0),
    truncated,
  };
}

function profile(characters, partners, executed, begun) {
  const sum = (counts) => counts.reduce((a, b) => a + b, 0);
  const loops = characters.flatMap((character, at) =>
    character === '[' && executed[at] > 0
      ? {
          position: positionOf(characters, at),
          endPosition: positionOf(characters, partners[at]),
          entries: executed[at],
          iterations: begun[at],
          steps: sum(executed.slice(at, partners[at] + 1)),
        }
      : [],
  );
  const stepsOf = (symbol) => sum(executed.filter((_, at) => characters[at] === symbol));
  return {
    commands: Object.fromEntries([...'><+-.,[]'].map((symbol) => [symbol, stepsOf(symbol)])),
    loops: loops.sort((a, b) => b.steps - a.steps),
    truncated: false,
  };
}
