// A pool thread cannot load TypeScript on Node 20.
export default () => ({ status: 'ok' });
