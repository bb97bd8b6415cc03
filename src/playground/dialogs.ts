import type { Programs } from './programs/programs.js';
import { showHelp } from './views/help-view.js';
import { showPrograms } from './views/programs-view.js';
import { showTranslation } from './views/translation-view.js';
import { copyCurl, share, showEmbedding } from './work/exports.js';
import { download, fileNameFor } from './work/files.js';
import type { Workspace } from './workspace.js';

const nameOf = ({ setup }: Workspace, { open }: Programs): string | undefined =>
  open?.id ? open.name : setup.fileName;

/** What the header's rarer buttons do, by their ids. This is loaded after the first screen. */
export const ACTIONS = {
  programs: (_, programs) => showPrograms(programs),
  help: (workspace, programs) => showHelp(workspace.setup.language, programs, 'help-title'),
  reference: (workspace, programs) => showHelp(workspace.setup.language, programs, 'commands-title'),
  translate: (workspace, programs) => showTranslation(workspace.setup, nameOf(workspace, programs)),
  save: (workspace, programs) => {
    const { program, language } = workspace.setup;
    download(fileNameFor(language, nameOf(workspace, programs)), program);
  },
  'save-output': ({ session }) =>
    download('output.txt', session.transcript.output.view(0, session.state?.outputLength ?? 0)),
  share,
  embed: showEmbedding,
  curl: copyCurl,
} satisfies Record<string, (workspace: Workspace, programs: Programs) => unknown>;
