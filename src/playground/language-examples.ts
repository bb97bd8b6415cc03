import { type Language, TITLES } from '../core/language/names.js';
import { EXAMPLES, type Example, example, WALK_EXAMPLE } from './examples.js';

function exampleIn(language: Language, name: string, program: string, input = ''): Example {
  return example(`${TITLES[language]}: ${name}`, program, { language, input });
}

/** One for each language that `EXAMPLES` has none in. */
export const LANGUAGE_EXAMPLES = [
  exampleIn(
    'spoon',
    'Say HI',
    `
11111111               eight times:
00100 010 111111111    add nine to the next cell
      011 000 0011
010 001010             write H
1 001010               and I
`,
  ),
  exampleIn(
    'fuckfuck',
    'Say OK',
    `
bulb!!!!!!!             /* eight times: */
axle fork bulb!!!!!!!!! /* add ten to cell 1 */
     song toys boat
fork toys cook          /* write O */
toys!!! cook            /* and K */
`,
  ),
  exampleIn(
    'doublefuck',
    'A star for each byte',
    String.raw`
,[./,]         echo and count on tape two
++++++
[->+++++++<]>  make a star on tape one
{.\}           write as many as were counted
`,
    'stars',
  ),
  exampleIn(
    'brainfork',
    'An alphabet by two threads',
    `
>++++++++
[-<++++++++++++>]<+>  cell 0 is a small a
Y                     fork
[-<<+>]               the child starts at b
>+++++++++++++        each thread writes
[-<<.++>>]            every other letter
`,
  ),
  exampleIn(
    'path',
    'The digits',
    String.raw`
The first loop counts up to the digit 0
and the second writes all ten

$++++++!/}++++++++{-v+++++\
        \           /
/                         /
\+++++!/}.+{-v#
       \     /
`,
  ),
  exampleIn(
    'snusp-core',
    'Echo',
    String.raw`
Copies the input until a byte is 0

$=!/=,=?\=== and off the grid
   |    |
   \==.=/
`,
    'Round and round',
  ),
  exampleIn(
    'snusp-modular',
    'Three calls',
    String.raw`
Each call writes the letter after the one read

$=,@\=,@\=,@\=#
    |   |   |
    \==!\==!\=+.=#
`,
    'HAL',
  ),
  exampleIn(
    'snusp-bloated',
    'Two dice',
    String.raw`
Two threads throw a die each
on a row of memory of their own
Another seed gives another throw

$&\=!/+++++%>+++++++!/<+++++++>-?\<.#
  \;=/               \===========/
`,
  ),
  exampleIn(
    'thrat',
    'Countdown',
    `
;:::::    1 adds one, five times
;;;;:     5 begins a loop
;;:       7 writes the number
;;;;;:    2 takes one
;;;;:     6 ends the loop
`,
  ),
  exampleIn(
    'l00p',
    'Powers of two',
    `
[+]         // in the first round, start at 1
:           // write the number
>0+**+*.<   // and a line break
*           // double it
[&]         // end once it has wrapped to 0
`,
  ),
  exampleIn(
    'l33t',
    'Say Hi',
    `
7ake 99999998 and pr1nt
7hen 9995 and wr1te
3xi7
`,
  ),
  // Each `c` is multiplied into a byte that writes the letter before it, and that turns `n` into `o` and `v` into `w`.
  exampleIn('aura', 'Say Wow', '=>Wcncvc/'),
];

export const ALL_EXAMPLES = [...EXAMPLES, ...LANGUAGE_EXAMPLES, WALK_EXAMPLE];
