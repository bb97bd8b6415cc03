import type { ITheme, Terminal } from '@xterm/xterm';
import type { CellSize } from './font-size.js';

/** Programs choose colours for a black screen, and the page may be white. */
const MIN_CONTRAST = 3;

/** Gives a terminal the font and the colours of its parent, in light and in dark. Returns the size of its cells. */
export function dress(terminal: Terminal, parent: HTMLElement): CellSize {
  const style = getComputedStyle(parent);
  const paint = (): void => {
    const theme: ITheme = { foreground: style.color, background: style.backgroundColor };
    terminal.options.theme = { ...theme, selectionBackground: '#4d90fe55' };
  };
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', paint);
  paint();
  terminal.options.fontFamily = style.fontFamily;
  terminal.options.minimumContrastRatio = MIN_CONTRAST;

  const context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  return (fontPx) => {
    context.font = `${fontPx}px ${style.fontFamily}`;
    const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText('W');
    return { widthPx: width, heightPx: Math.ceil(fontBoundingBoxAscent + fontBoundingBoxDescent) };
  };
}
