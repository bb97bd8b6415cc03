import { byId } from '../dom.js';
import { EXAMPLES } from '../examples.js';
import { PAGE_URL } from '../release.js';
import { toast } from '../toast.js';
import { fromFragment, toFragment, UNREADABLE_LINK } from '../work/link.js';
import type { Workspace } from '../workspace.js';

const LINK_AFTER_MS = 200;

/** The compact view for a lesson's page. It stores nothing, and its link takes the work to the whole playground. */
export async function showEmbedded(workspace: Workspace): Promise<void> {
  const link = byId<HTMLAnchorElement>('open-whole');
  let timer: ReturnType<typeof setTimeout> | undefined;
  const updateLink = async (): Promise<void> => {
    link.href = PAGE_URL + (await toFragment(workspace.setup).catch(() => location.hash));
  };
  workspace.onChange = () => {
    clearTimeout(timer);
    timer = setTimeout(updateLink, LINK_AFTER_MS);
  };
  link.onpointerenter = link.onfocus = updateLink;

  const load = async (): Promise<void> => {
    const linked = await fromFragment(location.hash);
    link.href = PAGE_URL + location.hash;
    workspace.setup = linked ?? EXAMPLES[0].setup;
    if (linked) workspace.tests.present();
    else if (location.hash) toast(UNREADABLE_LINK);
  };
  window.onhashchange = load;
  await load();
}
