import { Api, type Refused } from './api.js';
import { copy } from './clipboard.js';
import { byId } from './dom.js';
import { EXAMPLES } from './examples.js';
import { fromFragment, type Setup, toCurl, toFragment, toRequest } from './setup.js';
import { Timeline } from './timeline.js';
import { Controls } from './views/controls.js';
import { InputView } from './views/input-view.js';
import { OutputView } from './views/output-view.js';
import { SettingsView } from './views/settings-view.js';
import { SourceView } from './views/source-view.js';
import { StatusView } from './views/status-view.js';
import { TapeView } from './views/tape-view.js';

const api = new Api();
const timeline = new Timeline(api, () => toRequest(currentSetup()), render);
const source = new SourceView(onEdit);
const input = new InputView(onEdit);
const settings = new SettingsView(onEdit);
const controls = new Controls(timeline);
const output = new OutputView();
const tape = new TapeView();
const status = new StatusView();

function currentSetup(): Setup {
  return { program: source.editor.text, input: input.editor.text, ...settings.values };
}

function load(setup: Setup): void {
  settings.values = setup;
  source.editor.text = setup.program;
  input.editor.text = setup.input;
  onEdit();
}

function onEdit(): void {
  source.language = settings.values.language;
  timeline.reset();
}

function render(): void {
  const { shown, previous, whole, refusal, activity } = timeline;
  const isFault = shown?.status === 'tape_error' || shown?.status === 'cell_error';
  source.showPlace(
    refusal?.position ?? shown?.position,
    refusal?.position ? refusal.message : isFault ? shown.message : undefined,
  );
  source.showProfile(controls.showsHeat ? whole : undefined);
  input.show(shown?.inputRead);
  output.show(shown);
  tape.show(settings.machine, shown?.tape, previous?.tape);
  controls.show();
  status.show(timeline);
  document.querySelector('main')?.setAttribute('aria-busy', String(activity !== 'idle'));
  if (refusal?.code === 'unauthorized') byId('key-form').hidden = false;
}

async function connect(): Promise<void> {
  try {
    settings.useInfo(await api.info());
  } catch (error) {
    const { code, message } = error as Refused;
    if (code === 'unauthorized') byId('key-form').hidden = false;
    status.say(['bad', 'Not connected.', message]);
  }
}

async function openLink(): Promise<void> {
  const linked = location.hash ? fromFragment(location.hash) : undefined;
  if (linked || source.editor.text === '') load(linked ?? EXAMPLES[0]);
  // After the editors have reported the new text, which clears the status.
  await Promise.resolve();
  if (location.hash && !linked)
    status.say(['bad', 'This link cannot be read.', 'It is cut short, or from a later version.']);
}

const examples = byId<HTMLSelectElement>('examples');
examples.append(...EXAMPLES.map(({ name }, index) => new Option(name, String(index))));
examples.onchange = () => examples.value && load(EXAMPLES[Number(examples.value)]);

byId('key-form').onsubmit = (event) => {
  event.preventDefault();
  api.useKey(byId<HTMLInputElement>('key').value.trim());
  byId('key-form').hidden = true;
  timeline.reset();
  void connect();
};
byId('share').onclick = () => {
  history.replaceState(null, '', toFragment(currentSetup()));
  void copy(location.href, 'Link copied');
};
byId('curl').onclick = () => {
  const needsKey = api.key !== '' || !byId('key-form').hidden;
  void copy(toCurl(currentSetup(), new URL('v1/run', location.href).href, needsKey), 'Command copied');
};
window.onhashchange = openLink;

await openLink();
await connect();
