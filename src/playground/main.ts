import './strict-styles.js';
import { byId } from './dom.js';
import { keepForOffline } from './offline.js';
import { Programs } from './programs/programs.js';
import { IS_EMBEDDED, IS_SERVED } from './release.js';
import { loadEngine } from './run/spawn.js';
import { toast } from './toast.js';
import { showEmbedded } from './views/embedded-view.js';
import { offerExamples } from './views/examples-view.js';
import { offerMenu } from './views/menu.js';
import { fitToSmallScreens } from './views/small-screens.js';
import { showTitle } from './views/title-view.js';
import { offerFiles } from './work/open-files.js';
import { Workspace } from './workspace.js';

document.body.classList.toggle('is-embedded', IS_EMBEDDED);
byId('api').hidden = !IS_SERVED;
fitToSmallScreens();
offerMenu(byId('menu'), byId('more'));
const workspace = new Workspace();
// The compact view has no way to the stored programs.
const programs = IS_EMBEDDED ? undefined : new Programs(workspace);
offerFiles(workspace, programs);

// The first screen waits for none of these parts. They are fetched at once all the same, for the connection may go.
const dialogs = programs && import('./dialogs.js');
const loaded = Promise.allSettled([loadEngine(), workspace.output.loaded, dialogs]);
for (const id of [
  'programs',
  'help',
  'reference',
  'translate',
  'save',
  'save-output',
  'share',
  'embed',
  'curl',
] as const)
  byId(id).onclick = () =>
    dialogs?.then(
      ({ ACTIONS }) => programs && ACTIONS[id](workspace, programs),
      () => toast('A part of the page could not be loaded. Check the connection, and reload.'),
    );

if (programs) {
  showTitle(programs, workspace);
  offerExamples(programs, workspace);
  workspace.onChange = () => programs.autosave.onChange();
  workspace.onNothingToUndo = () => programs.undoReplacement();
  await programs.begin();
  await loaded;
  await keepForOffline();
} else {
  await showEmbedded(workspace);
}
