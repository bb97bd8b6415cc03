/** A module as it is shipped, since the loader of TypeScript makes slower code. */
export const built = (path: string) => import(new URL(`../../dist/${path}.js`, import.meta.url).href);
