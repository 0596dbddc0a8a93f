// What `json_tricks.loads` takes besides JSON: a gzipped document, and comments.

import { type Codec, JsonError, type ReadOptions } from '../../index.js';
import { ByteBudget, decodeInput, type Input, optionsOf, toBytes } from '../../kit/index.js';
import { gunzip } from '../common/compression/inflate.js';
import { NOWHERE } from '../common/python/payloads.js';

/** Spaces take their place, so that an error's line and column stay right. */
function blankComments(line: string): string {
  let isInString = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') isInString = !isInString;
    else if (isInString && line[at] === '\\') at++;
    else if (!isInString && (line[at] === '#' || line.startsWith('//', at)))
      return line.slice(0, at).padEnd(line.length);
  }
  return line;
}

export function lenientParse(codec: Codec): Pick<Codec, 'parse'> {
  const parse = codec.parse as (input: Input, options?: ReadOptions) => unknown;
  return {
    parse(given: Input, options?: ReadOptions): unknown {
      const bytes = typeof given === 'string' ? undefined : toBytes(given);
      const isPacked = bytes?.[0] === 0x1f && bytes[1] === 0x8b;
      const mostBytes = options?.limits?.bytes ?? optionsOf(codec).limits.bytes;
      const input = isPacked ? gunzip(bytes, new ByteBudget(mostBytes), NOWHERE) : given;
      try {
        return parse(input, options);
      } catch (error) {
        if (!(error instanceof JsonError && error.code === 'syntax')) throw error;
        const text = decodeInput(input, options?.encoding ?? optionsOf(codec).options.encoding);
        const bare = text.replace(/[^\r\n]+/g, blankComments);
        if (bare === text) throw error;
        return parse(bare, options);
      }
    },
  } as Pick<Codec, 'parse'>;
}
