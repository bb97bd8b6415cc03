import { byId } from '../dom.js';

/** As in the style sheets. */
export const SMALL_SCREEN = matchMedia('(max-width: 760px), (max-height: 520px)');

/** A small screen has one row for the header. Each control with `data-small-home` moves to the element of that id. */
export function fitToSmallScreens(): void {
  const moves = Array.from(document.querySelectorAll<HTMLElement>('[data-small-home]'), (control) => {
    const usualPlace = new Comment();
    control.before(usualPlace);
    return { control, usualPlace };
  });
  SMALL_SCREEN.onchange = () => move();
  const move = (): void => {
    for (const { control, usualPlace } of moves) {
      if (SMALL_SCREEN.matches) byId(control.dataset.smallHome as string).append(control);
      else usualPlace.after(control);
    }
  };
  if (SMALL_SCREEN.matches) move();
}
