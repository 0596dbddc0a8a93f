import type { Codec } from '../../../index.js';

/** Each is loaded when it is asked for, so that the command starts quickly. */
export const DIALECTS: ReadonlyMap<string, () => Promise<Codec>> = new Map<string, () => Promise<Codec>>([
  ['tagged', async () => (await import('../../../dialects/tagged/index.js')).tagged],
  ['python', async () => (await import('../../../dialects/python/index.js')).python],
  ['simplejson', async () => (await import('../../../dialects/simplejson/index.js')).simplejson],
  ['django', async () => (await import('../../../dialects/django/index.js')).django],
  ['pydantic', async () => (await import('../../../dialects/pydantic/index.js')).pydantic],
  ['jsonstar', async () => (await import('../../../dialects/jsonstar/index.js')).jsonstar],
  ['jsonweb', async () => (await import('../../../dialects/jsonweb/index.js')).jsonweb],
  ['json-tricks', async () => (await import('../../../dialects/json-tricks/index.js')).jsonTricks],
  ['jsonpickle', async () => (await import('../../../dialects/jsonpickle/index.js')).jsonpickle],
  ['numpy', async () => (await import('../../../dialects/numpy/index.js')).numpy],
  ['json-numpy', async () => (await import('../../../dialects/json-numpy/index.js')).jsonNumpy],
  ['astropy', async () => (await import('../../../dialects/astropy/index.js')).astropy],
  ['pandas', async () => (await import('../../../dialects/pandas/index.js')).pandas],
  ['bokeh2', async () => (await import('../../../dialects/bokeh2/index.js')).bokeh2],
  ['bokeh', async () => (await import('../../../dialects/bokeh/index.js')).bokeh],
  ['plotly', async () => (await import('../../../dialects/plotly/index.js')).plotly],
  ['mathjs', async () => (await import('../../../dialects/mathjs/index.js')).mathjs],
  ['json-ld', async () => (await import('../../../dialects/json-ld/index.js')).jsonLd],
  ['mongodb', async () => (await import('../../../dialects/mongodb/index.js')).mongodb],
]);

export const LINES_NAMES: readonly string[] = ['jsonl', 'ndjson'];

/**
 * Whether the elements of an array can be taken one by one. In most dialects one element may refer to another, or all
 * of them may be one table.
 */
export function hasIndependentElements(name: string): boolean {
  return !DIALECTS.has(name) || name === 'mongodb';
}
