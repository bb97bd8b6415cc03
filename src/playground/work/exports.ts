import { copy } from '../clipboard.js';
import { byId, grouped } from '../dom.js';
import { EMBED_URL, IS_SERVED } from '../release.js';
import type { Setup } from '../setup.js';
import { toast } from '../toast.js';
import type { Workspace } from '../workspace.js';
import { askService, LOCAL_SERVICE, toCurl } from './curl.js';
import { MAX_LINK_CHARACTERS, toFragment } from './link.js';

// The ways in which the work leaves the page as text.

/** Mail and chat programs may cut a longer link. */
const SAFE_LINK_CHARACTERS = 8000;
/** Up to this height, the compact view has its panes side by side. */
const FRAME_HEIGHT_PX = 480;

const service = IS_SERVED ? askService() : LOCAL_SERVICE;

async function linkTo(url: string, setup: Setup): Promise<string | undefined> {
  const fragment = await toFragment(setup).catch(() => undefined);
  if (fragment && url.length + fragment.length <= MAX_LINK_CHARACTERS) return url + fragment;
  toast('This is too long for a link that browsers will open. Save it, and send the file.');
  return undefined;
}

export async function share({ setup }: Workspace): Promise<void> {
  const link = await linkTo(location.href.split('#')[0], setup);
  if (!link) return;
  const step = setup.progress ? ` It opens at step ${grouped(setup.progress.step)}.` : '';
  const caveat = ` It has ${grouped(link.length)} characters, and mail or chat may cut it short.`;
  await copy(link, `Link copied.${step}${link.length > SAFE_LINK_CHARACTERS ? caveat : ''}`);
}

export async function showEmbedding({ setup }: Workspace): Promise<void> {
  const link = await linkTo(EMBED_URL, setup);
  if (!link) return;
  const source = link.replaceAll('&', '&amp;');
  const code = `<iframe src="${source}" title="Tapehead" width="100%" height="${FRAME_HEIGHT_PX}" style="border: 0" loading="lazy"></iframe>`;
  const field = byId<HTMLTextAreaElement>('embed-code');
  field.value = code;
  byId<HTMLAnchorElement>('embed-preview').href = link;
  byId('copy-embed').onclick = () => copy(code, 'Code copied.');
  byId<HTMLDialogElement>('embed-dialog').showModal();
  field.select();
}

export async function copyCurl({ setup, session }: Workspace): Promise<void> {
  const { command, remark } = toCurl(setup, session.state, await service);
  await copy(command, `Command copied. ${remark}`);
}
