import { PAGE_URL, RELEASE, SERVICE_WORKER_URL } from './release.js';
import { toast } from './toast.js';

/** Lets the page be reloaded without a server. Browsers allow that over HTTPS and on localhost. */
export async function keepForOffline(): Promise<void> {
  if (!('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = ({ data }) => {
    if (data !== RELEASE) toast('There is a new release.', { label: 'Reload', act: () => location.reload() });
  };
  const scope = new URL('.', PAGE_URL).href;
  const registration = await serviceWorker.register(SERVICE_WORKER_URL, { scope }).catch(() => undefined);
  document.addEventListener('visibilitychange', () => document.hidden || registration?.update().catch(() => {}));
}
