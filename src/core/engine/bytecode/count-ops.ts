import { Command } from '../../language/commands.js';
import { actionsIn, additionsIn, countOdd, WORD_COMMANDS, wordsOf } from '../../language/words.js';

/** How many ops `mergeRuns` makes, so that the bytecode can be made at its exact size. */
export function countOps(commands: Uint8Array, pauses: Uint32Array, checked: boolean): number {
  const words = wordsOf(commands);
  let count = countInWords(words, checked) + 1;
  for (let index = WORD_COMMANDS * words.length; index < commands.length; index++) {
    if (commands[index] > Command.Left && !joinsAddition(commands, index, checked)) count++;
  }
  for (let at = 0; at < pauses.length; at++) {
    const cutsAddition = (at === 0 || pauses[at] !== pauses[at - 1]) && joinsAddition(commands, pauses[at], checked);
    count += cutsAddition ? 2 : 1;
  }
  return count;
}

function countInWords(words: Int32Array, checked: boolean): number {
  const signs = checked ? -1 : 0;
  let count = 0;
  let last = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const actions = actionsIn(word);
    if (actions !== 0) {
      const before = (word << 8) | (last >>> 24);
      count += countOdd(actions & ~(additionsIn(word) & additionsIn(before) & ~((word ^ before) & signs)));
    }
    last = word;
  }
  return count;
}

function joinsAddition(commands: Uint8Array, index: number, checked: boolean): boolean {
  if (index === 0 || index >= commands.length || !isAddition(commands[index])) return false;
  return checked ? commands[index - 1] === commands[index] : isAddition(commands[index - 1]);
}

function isAddition(command: Command): boolean {
  return command === Command.Increment || command === Command.Decrement;
}
