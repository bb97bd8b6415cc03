import { copy } from '../clipboard.js';
import { byId, grouped } from '../dom.js';
import type { Session } from '../run/session.js';
import type { Setup } from '../setup.js';
import { toast } from '../toast.js';
import { askService, LOCAL_SERVICE, toCurl } from './curl.js';
import { download, fileNameFor } from './files.js';
import { MAX_LINK_CHARACTERS, toFragment } from './link.js';

/** Mail and chat programs may cut a longer link. */
const SAFE_LINK_CHARACTERS = 8000;

/** The ways in which the work leaves the page. */
export function offerExports(workspace: { setup: Setup }, session: Session): void {
  // The service marks the page that it serves. A static host has no API to ask or to link to.
  const isServed = document.documentElement.hasAttribute('data-service');
  let service = LOCAL_SERVICE;
  byId('api').hidden = !isServed;
  const asked = isServed && askService().then((answer) => (service = answer));

  byId('save').onclick = () => {
    const { program, language, fileName } = workspace.setup;
    download(fileNameFor(language, fileName), program);
  };
  byId('save-output').onclick = () =>
    download('output.txt', session.transcript.output.view(0, session.state?.outputLength ?? 0));

  byId('share').onclick = async () => {
    const { setup } = workspace;
    const fragment = await toFragment(setup).catch(() => undefined);
    const link = location.href.split('#')[0] + fragment;
    if (!fragment || link.length > MAX_LINK_CHARACTERS)
      return toast('This is too long for a link that browsers will open. Save it, and send the file.');
    const step = setup.progress ? ` It opens at step ${grouped(setup.progress.step)}.` : '';
    const caveat = ` It has ${grouped(link.length)} characters, and mail or chat may cut it short.`;
    await copy(link, `Link copied.${step}${link.length > SAFE_LINK_CHARACTERS ? caveat : ''}`);
  };

  byId('curl').onclick = async () => {
    await asked;
    const { command, remark } = toCurl(workspace.setup, session.state, service);
    await copy(command, `Command copied. ${remark}`);
  };
}
