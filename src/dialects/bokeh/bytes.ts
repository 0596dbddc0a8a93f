import { JsonError } from '../../index.js';
import { type ByteBudget, decodeBase64, isPlainObject, malformed, type Place } from '../../kit/index.js';
import { findBuffer } from '../common/bokeh/base.js';
import { inflate } from '../common/compression/inflate.js';
import type { BokehOptions } from './values.js';

/** The magic number, deflate, and no flags: Bokeh's gzip never has a name or a comment. */
const GZIP_START = [0x1f, 0x8b, 8, 0];
const SHORTEST_GZIP = 20;

/** The content of a `bytes` object, and whether it was gzipped. `length` is what an array's shape needs. */
export function readBytes(
  json: unknown,
  length: number | undefined,
  options: BokehOptions,
  budget: ByteBudget,
  place: Place,
): { bytes: Uint8Array; gzip?: boolean } {
  if (!isPlainObject(json) || json.type !== 'bytes') throw malformed('Expected an object of type bytes', place);
  if (isPlainObject(json.data)) {
    const buffer = findBuffer(json.data.id, options, place);
    budget.spend(buffer.length, place);
    return { bytes: new Uint8Array(buffer) };
  }
  const bytes = decodeBase64(json.data, budget, place);
  const looksZipped = bytes.length >= SHORTEST_GZIP && GZIP_START.every((byte, at) => bytes[at] === byte);
  if (!(options.gzip ?? looksZipped)) return { bytes, gzip: false };
  try {
    return { bytes: inflate(bytes, 'gzip', length, budget, place), gzip: true };
  } catch (error) {
    // Nothing marks the compression, and an array's own bytes may begin as gzip does.
    const isDamaged = error instanceof JsonError && error.code === 'malformed';
    if (isDamaged && options.gzip === undefined && bytes.length === length) return { bytes, gzip: false };
    throw error;
  }
}
