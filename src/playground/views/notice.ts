import { button, byId, hideIf } from '../dom.js';

export function closeNotice(): void {
  hideIf(true, byId('notice'), byId('run'));
}

/** Says something above the panes, until it is answered or closed. */
export function notice(content: (Node | string)[], action: { label: string; act: () => void }): void {
  const hadFocus = byId('notice').contains(document.activeElement);
  const answer = button(action.label, action.act);
  const close = button('×', closeNotice, 'quiet');
  close.ariaLabel = close.title = 'Dismiss';
  byId('notice').hidden = false;
  byId('notice-text').replaceChildren(...content);
  byId('notice-buttons').replaceChildren(answer, close);
  if (hadFocus) answer.focus();
}
