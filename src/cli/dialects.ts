import type { Codec } from '../index.js';

/** Each is loaded when it is asked for, so that the command starts quickly. */
export const DIALECTS: ReadonlyMap<string, () => Promise<Codec>> = new Map<string, () => Promise<Codec>>([
  ['tagged', async () => (await import('../dialects/tagged/index.js')).tagged],
  ['python', async () => (await import('../dialects/python/index.js')).python],
  ['simplejson', async () => (await import('../dialects/simplejson/index.js')).simplejson],
  ['django', async () => (await import('../dialects/django/index.js')).django],
  ['jsonstar', async () => (await import('../dialects/jsonstar/index.js')).jsonstar],
  ['jsonweb', async () => (await import('../dialects/jsonweb/index.js')).jsonweb],
  ['json-ld', async () => (await import('../dialects/json-ld/index.js')).jsonLd],
]);
