import { type ITerminalInitOnlyOptions, type ITerminalOptions, Terminal } from '@xterm/xterm';

/** Links, the clipboard, and changes of the palette. */
const IGNORED_OSC = [4, 8, 10, 11, 12, 52];
/** Repeat, insert and delete lines, scroll, and tab. xterm.js loops over their count, which can be two billion. */
const COUNTED_CSI = [...'bLMSTIZ'];
const MAX_COUNT = 250;
/** With these a program would take the mouse, and with it the selection. */
const MOUSE_MODES = [9, 1000, 1002, 1003];

/** A terminal in which output can only draw. Nothing listens to its title, its bell or its answers to queries. */
export function confinedTerminal(options: ITerminalOptions & ITerminalInitOnlyOptions): Terminal {
  const terminal = new Terminal({ convertEol: true, disableStdin: true, logLevel: 'off', ...options });
  const { parser } = terminal;
  for (const code of IGNORED_OSC) parser.registerOscHandler(code, () => true);
  for (const final of COUNTED_CSI) parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_COUNT);
  parser.registerCsiHandler({ prefix: '?', final: 'h' }, (modes) =>
    modes.some((mode) => MOUSE_MODES.includes(Number(mode))),
  );
  return terminal;
}
