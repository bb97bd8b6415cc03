import './strict-styles.js';
import { Desk } from './desk.js';
import { byId } from './dom.js';
import { offerReference } from './views/reference-view.js';
import { offerTranslation } from './views/translation-view.js';
import { offerExports } from './work/exports.js';
import { Keeper } from './work/keeper.js';

const desk = new Desk();
const keeper = new Keeper(desk);
offerExports(desk, desk.session);
offerTranslation(desk);
offerReference(desk);
byId('menu').addEventListener('click', () => byId('menu').hidePopover(), { capture: true });

await keeper.begin();
desk.onEdit = () => keeper.onEdit();
