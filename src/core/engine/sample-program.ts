/** One of each kind of loop that the optimiser treats apart. */
const LOOPS = [
  '[-]+++[->++>+<<]>[-<+>]<[-<<<+>>>][->+>+>+<<<]',
  '[>>+<<[-]]>[-[-[->+<[-]]]]<',
  '>+>+>+[<]>[>>>>>]<[-<][]',
  '[->[-]+++[->+>+<<]>>[-<<+>>]<<<]',
  '[->[-]<[->+>+<<]>>[-<<+>>]<<]',
  '[->->+<[>-]>[<++>->]<<<]',
  '[-]++[-<[->>+<<]>[->>>+<<<]>>>[-<<<+>>>]<<<][-]+[>>[-]+<<[-]]>>[<.>[-]]<<',
  '[-]+++++[->[-]++[->+++<]<]>>[-<<+>>]<<[<[->>+>+<<<]>>>[<<<+>>>-]<[[-]>+<]+>[<->-]<[<<+>[-]+>-]<-<->]',
  '[.>,]<[>[->>>+<<<]>>]+[[-]>]',
  '[[<]>[>]<-][-->+<]',
  '[->>[>>]<+<[<<]][[->>+<<]>>-]',
  '[[>>>>>]+<<<<<[>-<<<<<<]>>>>>[>>>>>]<<<<<[<<<<<]>>>>>-]',
  '[->+<[->-<[->+<[->-<[>++<[-]]]]]]',
  '[-]+++[->[->>>+<<<]>[-<+>]>[-<+>]>[-<+>]<<<<]',
  '[->-[>+>>]>[+[-<+>]>+>>]<<<<<]',
  '[->[->+>+<<]>>[-<<+>>]+<[[-]>-<<->]>[-<<<[-]>>>]<<<]',
  '>[-]>[-]<<[->+>+<<]>>[-<<+>>][-]+<[>-<[-]]>[<<+.>>-]<<',
];

/** A program that is over quickly, and takes the compiler through all of its passes. `variant` shuffles its parts. */
export function sampleProgram(variant: number, repeats: number): string {
  // Each stands in a loop that is never entered: it is compiled with the loop around it, at no cost in running.
  const skipped = LOOPS.map(
    (loop, at) => `>[${loop}${'>'.repeat((at + variant) % 3)}${LOOPS[(at + variant) % LOOPS.length]}]<`,
  );
  const unreached = `[[[[>+< # comment ]]]${'>'.repeat(variant % 50)}[-]]`.repeat(100);
  const chunks = `[${skipped.join('').repeat(1 + (variant % 2))}]`;
  return `${'+'.repeat(repeats)}[>${'+'.repeat(40)}[>${skipped.join('')}[-<<<+>>>]<-]<-.>,[-]<]${unreached}${chunks}`;
}

/**
 * A program that runs those loops on its input, wherever they take the pointer, until it is stopped or faults. Like
 * generated programs, it has many copies of a few loops.
 */
export function wanderingProgram(variant: number): string {
  const parts = Array.from({ length: 6 }, (_, at) => {
    const loop = LOOPS[(variant * 5 + at * 7) % LOOPS.length].replace('[]', '');
    return `>>>[-]>[-]>[-]+++>[-]>[-]<<<<[-]${'++'.repeat(2 + ((variant + at) % 9))}${loop}${'>'.repeat(at)}`;
  });
  return `,[>,]>+[${parts.join('').repeat(2 + (variant % 7))}[>>>>>>>>>>>>]${variant % 2 ? '.' : ''}+]`;
}
