/**
 * The plainest interpreter: one character at a time, sharing no code with the engine. It also counts what a profile
 * reports, and records each `#`.
 */
export function reference(text, input, machine, limits) {
  const characters = [...text];
  const partners = matchBrackets(characters);
  const isCommand = characters.map((character) => '><+-.,[]'.includes(character));
  const { cellMin: min = 0, cellMax: max = 2 ** machine.cellBits - 1, eof, newline = 'lf' } = machine;
  const lineEnd = { lf: [10], crlf: [13, 10], cr: [13] }[newline];
  const atEnd = { zero: 0, 'minus-one': min === 0 && max !== null ? max : -1 }[eof] ?? eof;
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
    const isAtEnd = character === ',' && inputRead === input.length;
    const readsLineEnd = character === ',' && lineEnd.every((byte, ahead) => input[inputRead + ahead] === byte);
    let value = character === '+' ? cell + 1 : character === '-' ? cell - 1 : cell;
    if (character === ',')
      value = readsLineEnd ? 10 : !isAtEnd ? input[inputRead] : typeof atEnd === 'number' ? atEnd : cell;
    const overflows = (min !== null && value < min) || (max !== null && value > max);
    const written = character !== '.' ? NOTHING : modulo(cell, 256) === 10 ? lineEnd : [modulo(cell, 256)];
    if (steps === limits.steps) status = 'step_limit';
    else if ((pointer < 0 || pointer >= machine.tapeSize) && !'><'.includes(character)) status = 'tape_error';
    else if (machine.tapeEdge === 'strict' && pointer === { '<': 0, '>': machine.tapeSize - 1 }[character])
      status = 'tape_error';
    else if (isAtEnd && eof === 'stop') break;
    else if (isAtEnd && eof === 'error') status = 'input_error';
    else if (overflows && (machine.cellOverflow === 'error' || min === null || max === null)) status = 'cell_error';
    else if (output.length + written.length > limits.outputBytes) status = 'output_limit';
    if (status !== 'ok') break;

    steps++;
    executed[at]++;
    if (character === '>') pointer++;
    if (character === '<') pointer--;
    if (machine.tapeEdge === 'wrap') pointer = (pointer + machine.tapeSize) % machine.tapeSize;
    if (value !== cell) cells.set(pointer, overflows ? min + modulo(value - min, max - min + 1) : value);
    if (character === '.') output.push(...written);
    if (character === ',' && !isAtEnd) inputRead += readsLineEnd ? lineEnd.length : 1;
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

const NOTHING = [];
const modulo = (value, count) => ((value % count) + count) % count;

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
