import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';

export { float } from '../common/python/float.js';

/**
 * Writes byte for byte what Python's `json.dumps` writes, and reads all of that.
 *
 * @example python.stringify({ é: [1e-7, NaN] }) // {"\u00e9": [1e-07, NaN]}
 */
export const python: Codec = createDialect({ ...pythonBase, name: 'python' });
