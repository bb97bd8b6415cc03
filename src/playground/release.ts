// What the build and the service have written on the page's root element.

const { dataset } = document.documentElement;

/** A digest of the built files. */
export const RELEASE = dataset.release as string;
/** A static host has no API to ask or to link to. */
export const IS_SERVED = 'service' in dataset;
/** A static host cannot forbid framing, so a page that finds itself in a frame is the compact view too. */
export const IS_EMBEDDED = 'embed' in dataset || window.top !== window;

const FILES = new URL('.', (document.querySelector('script[type="module"]') as HTMLScriptElement).src);

/** The service has the page one level above its files. */
export const PAGE_URL = new URL(IS_SERVED ? '..' : 'embed' in dataset ? '.' : location.pathname, FILES).href;
export const EMBED_URL = new URL('embed.html', FILES).href;
export const SERVICE_WORKER_URL = new URL('service-worker.js', FILES).href;

export function fileUrl(name: string): string {
  return new URL(`${name}?v=${RELEASE}`, FILES).href;
}
