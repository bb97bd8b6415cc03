import { FIELDS } from '../advice.js';
import { byId, element } from '../dom.js';

/** A message, in which each setting that it names is a link to that field. */
export function withLinks(message: string): (Node | string)[] {
  return message.split(/(“[a-z ]+”)/).map((part) => {
    const key = FIELDS.get(part);
    if (!key) return part;
    const link = element('a', '', part);
    link.href = '#settings';
    link.onclick = (event) => {
      event.preventDefault();
      if (byId('settings').hidden) byId('toggle-settings').click();
      (byId<HTMLFormElement>('settings').elements.namedItem(key) as HTMLElement).focus();
    };
    return link;
  });
}
