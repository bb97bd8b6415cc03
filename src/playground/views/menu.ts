const MARGIN_PX = 8;

/** A list of buttons that drops from `opener`. The arrow keys move through it, and only a press chooses. */
export function offerMenu(menu: HTMLElement, opener: HTMLElement): void {
  const items = (): HTMLElement[] =>
    [...menu.querySelectorAll<HTMLElement>('button, a')].filter((item) => item.offsetParent !== null);
  menu.addEventListener('click', ({ target }) => (target as Element).closest('button, a') && menu.hidePopover(), {
    capture: true,
  });
  menu.addEventListener('beforetoggle', () => {
    const { left, bottom } = opener.getBoundingClientRect();
    menu.style.setProperty('--left', `${Math.max(left, MARGIN_PX)}px`);
    menu.style.setProperty('--top', `${bottom + 4}px`);
  });
  const onKey = (event: KeyboardEvent): void => {
    const isArrow = event.key === 'ArrowDown' || event.key === 'ArrowUp';
    if (isArrow && !menu.matches(':popover-open')) opener.click();
    const all = items();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const targets: Record<string, number> = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 };
    if (!(event.key in targets)) return;
    event.preventDefault();
    all.at(targets[event.key] % all.length)?.focus();
  };
  menu.onkeydown = opener.onkeydown = onKey;
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget && relatedTarget !== opener && !menu.contains(relatedTarget as Node)) menu.togglePopover(false);
  });
}
