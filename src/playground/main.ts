import './strict-styles.js';
import { byId } from './dom.js';
import { offerReference } from './views/reference-view.js';
import { offerTranslation } from './views/translation-view.js';
import { Autosave } from './work/autosave.js';
import { offerExports } from './work/exports.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();
const autosave = new Autosave(workspace);
offerExports(workspace, workspace.session);
offerTranslation(workspace);
offerReference(workspace);
byId('menu').addEventListener('click', () => byId('menu').hidePopover(), { capture: true });

await autosave.begin();
workspace.onEdit = () => autosave.onEdit();
