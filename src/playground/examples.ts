import { EMPTY_SETUP, type Setup } from './setup.js';

export interface Example {
  name: string;
  setup: Setup;
}

export function example(name: string, program: string, rest: Partial<Setup> = {}): Example {
  return { name, setup: { ...EMPTY_SETUP, program: program.trimStart(), ...rest } };
}

export const EXAMPLES = [
  example(
    'Greeting',
    `
Greets whoever the input names

++++++++          eight times:
[ >+++++++++      add 9 to cell 1
  >+++++++++++++  13 to cell 2
  >++++           and 4 to cell 3
  <<<- ]          72 and 104 and 32

>.  >---.         H e
+++++++..  +++.   l l o
>.                and a space

>,[.,]            copy the input
<+.               and shout
`,
    { input: 'World' },
  ),
  example(
    'Reverse the input',
    `
>,[>,]       lay the input out on the tape
<[.<]        and print it on the way back
`,
    {
      input: 'stressed',
      cases: [
        { input: 'stressed', expectedOutput: 'desserts' },
        { input: 'a', expectedOutput: 'a' },
        { input: '', expectedOutput: '' },
      ],
    },
  ),
  example(
    'Shift what you type',
    `
Run it and type in the terminal

>,[                      for each byte until the input ends:
  [->+>+<<]              copy it twice
  >>----------[          unless it is a line break
    [-]<+>               make it the next character
  ]
  <.[-]<,                write it and read on
]
`,
  ),
  example(
    'Multiply two digits',
    `
,>,>++++++                 read two digits
[-<--------<-------->>]    and take 48 from each
<<  #

[ -                        for each unit of the first:
  >[->+>+<<]               add the second to cells 2 and 3
  >>[-<<+>>]               and put it back
  <<<  # ]

>>>++++++++++<             divide by ten:
[ ->>+<-                   count cell 3 down
  [>-]>                    and whenever it gets to zero
  [<++++++++++>->>+<]      refill it and add one to cell 6
  <<< ]  #

>[->-<]>++++++++++         cell 4 gets the units
>++++++[-<++++++++>>++++++++<]
>.<<.                      print both as digits
`,
    { input: '67' },
  ),
  example(
    'Triangle',
    `
Tick "Heat map" to see where the steps go

++++++[->+++++++<]         cell 1 is a star
>>++++++++++               cell 2 is a line break
>++++++++++++++++++++      twenty rows
[ >+                       each one star longer
  [->+>+<<] >>[-<<+>>]<    copy the length
  [-<<<<.>>>>]             print that many stars
  <<<.>-                   and end the row
]
`,
  ),
  example(
    'Count for ever',
    `
A binary counter that never ends
Pause it whenever you like
and step back from there

+[
  -         cell 0 marks the way back
  >>[>>]+   set the lowest clear bit
  <<[-<<]   clear the ones below it
  +
]
`,
  ),
  example(
    'Echo, in Ook!',
    `
Ook. Ook!              read a byte
Ook! Ook?              until it is zero:
    Ook! Ook.          write it
    Ook. Ook!          and read the next
Ook? Ook!
`,
    { language: 'ook', input: 'Oook?' },
  ),
];

/** The walk in Help is about this one. */
export const WALK_EXAMPLE = example(
  'First steps',
  `
+++          three times:
[ >++ <- ]   add 2 to cell 1
,            read a letter
+ .          write the next one
`,
  { input: 'A' },
);
