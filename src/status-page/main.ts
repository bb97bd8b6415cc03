import { Client, ClientError } from '../client/index.js';
import { byId } from '../playground/dom.js';
import { KeyForm } from './key-form.js';
import { Poller } from './poller.js';
import { DetailView } from './views/detail-view.js';
import { ListView } from './views/list-view.js';
import { showLoad } from './views/load-view.js';
import { showProcesses } from './views/processes-view.js';
import { showRates } from './views/rates-view.js';
import { clockTime } from './words.js';

const main = document.querySelector('main') as HTMLElement;
let client: Client;
let updatedAt: string | undefined;

const poller = new Poller(refresh, showFault);
const detail = new DetailView(() => client);
const list = new ListView({ onChange: () => poller.start(), onOpen: (id) => detail.open(id) });
const keyForm = new KeyForm(connect);

function connect(key: string | undefined): void {
  // The next poll is the retry.
  client = new Client({ url: new URL('.', location.href), key, retries: 0 });
  poller.start();
}

async function refresh(signal: AbortSignal): Promise<void> {
  const status = await client.status({ signal });
  await list.refresh(client, signal);
  keyForm.accept();
  showLoad(status);
  showRates(status);
  showProcesses(status);
  updatedAt = clockTime(new Date());
  main.hidden = false;
  showFreshness(`Live, updated at ${updatedAt}`);
  void detail.refresh();
}

function showFault(error: unknown): void {
  const code = error instanceof ClientError ? error.code : 'unreachable';
  if (code === 'unauthorized') {
    poller.stop();
    detail.close();
    main.hidden = true;
    showFreshness('');
    keyForm.ask();
    return;
  }
  const isSilent = code === 'unreachable' || code === 'bad_answer';
  const cause = isSilent ? 'The service does not answer' : (error as Error).message;
  showFreshness('Trying again', `${cause}.${main.hidden ? '' : ` These figures are from ${updatedAt}.`}`);
}

function showFreshness(note: string, alarm = ''): void {
  byId('freshness').textContent = note;
  // A screen reader would announce it again at each poll.
  if (byId('alarm').textContent !== alarm) Object.assign(byId('alarm'), { textContent: alarm, hidden: !alarm });
  main.classList.toggle('stale', alarm !== '');
  document.title = `${alarm ? '(!) ' : ''}Tapehead status`;
}

connect(keyForm.key);
