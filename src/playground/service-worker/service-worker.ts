// Keeps one release of the page for when the server cannot be reached. It leaves every other request alone.

declare const self: ServiceWorkerGlobalScope;
/** The build defines these. `FILES` are relative to this script. */
declare const RELEASE: string;
declare const FILES: string[];

/** A connection that hangs is as good as none. */
const PATIENCE_MS = 3000;
const PAGE = self.registration.scope;
const CACHE_PREFIX = `tapehead ${PAGE} `;
const CACHE = CACHE_PREFIX + RELEASE;
const URLS = FILES.map((file) => new URL(file, self.location.href).href);

async function install(): Promise<void> {
  const page = await fetch(PAGE, { cache: 'no-cache' });
  if (!page.ok || !(await page.clone().text()).includes(RELEASE)) throw new Error('The page is of another release');
  const cache = await caches.open(CACHE);
  // The page has just loaded them, so they come from the browser's cache.
  await cache.addAll(URLS);
  await cache.put(PAGE, page);
  await self.skipWaiting();
}

/** An open page of an earlier release already holds all that it needs. */
async function activate(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) client.postMessage(RELEASE);
}

/** The server comes first, so that a new release shows at the next load. */
async function answerPage(request: Request): Promise<Response> {
  const asked = fetch(request);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([asked, late]).catch(() => undefined);
  return answer && answer.status < 500 ? answer : ((await caches.match(PAGE, { cacheName: CACHE })) ?? asked);
}

async function answerFile(request: Request): Promise<Response> {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

self.oninstall = (event) => event.waitUntil(install());
self.onactivate = (event) => event.waitUntil(activate());
self.onfetch = (event) => {
  const { request } = event;
  const isPage = request.mode === 'navigate' && request.url.replace(/(index\.html)?([?#].*)?$/, '') === PAGE;
  if (isPage) event.respondWith(answerPage(request));
  else if (URLS.includes(request.url)) event.respondWith(answerFile(request));
};

export {};
