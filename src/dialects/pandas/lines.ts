// JSON Lines are many documents and one frame, so they wrap the codec's own methods.

import { Frame } from '../../arrays/index.js';
import { type Codec, type CodecOptions, JsonError } from '../../index.js';
import {
  type DialectCall,
  decodeInput,
  type Input,
  optionsOf,
  relocate,
  rootPlace,
  toObject,
} from '../../kit/index.js';
import type { PandasOptions } from './options.js';
import { readFrame } from './read/frame.js';
import { recordsOf } from './write/frame.js';
import { isPlainRecord, isRecords, toFrame } from './write/records.js';
import { unitOfFrame } from './write/times.js';

type Options = CodecOptions & PandasOptions;

/** Under `objects: 'map'` a line is read as a Map, which would count as one cell. */
function asRecord(line: unknown): unknown {
  return line instanceof Map ? toObject([...line], true) : line;
}

/** What stands on each line, if the value is a frame or a list of records. */
function rowsOf(value: unknown, call: DialectCall<PandasOptions>): readonly unknown[] | undefined {
  if (isRecords(value))
    return value.every((record) => isPlainRecord(record, call)) ? rowsOf(toFrame(value, call), call) : value;
  if (!(value instanceof Frame)) return undefined;
  const frame = value.without(call.options.exclude?.keys);
  return recordsOf(frame, { ...call.options, epochUnit: unitOfFrame(frame, call.options) });
}

export function withLines(codec: Codec<PandasOptions>): object {
  const { parse, stringify } = codec;

  /** The call's options over the codec's, if they ask for lines. */
  function callFor(second: unknown): DialectCall<PandasOptions> | undefined {
    const given = typeof second === 'object' && !Array.isArray(second) ? ((second ?? {}) as Options) : {};
    if (!(given.lines ?? (optionsOf(codec).options as Options).lines)) return undefined;
    const call = optionsOf(codec.extend(given)) as DialectCall<PandasOptions>;
    const { orient = 'records', indent } = call.options;
    if (orient === 'records' && (indent ?? null) === null) return call;
    throw new JsonError('option', "JSON Lines take the orient 'records' and no indent");
  }

  return {
    parse(input: Input, second?: Options): unknown {
      const call = callFor(second);
      if (!call) return parse(input, second);
      const rows: unknown[] = [];
      let offset = 0;
      for (const [index, line] of decodeInput(input, call.options.encoding)
        .split(/\n|\r(?!\n)/)
        .entries()) {
        try {
          if (line.trim() !== '') rows.push(asRecord(parse(line, second)));
        } catch (error) {
          if (!(error instanceof JsonError)) throw error;
          const { path, column = 1, offset: within = 0 } = error;
          const remedy = /^\s*[[{]\s*$/.test(line)
            ? 'If this is one indented document, leave out lines.'
            : error.remedy;
          throw relocate(error, {
            path: `/${rows.length}${path}`,
            line: index + 1,
            column,
            offset: offset + within,
            remedy,
          });
        }
        offset += line.length + 1;
      }
      return readFrame(rows, { ...call, options: { ...call.options, orient: 'records' } }, rootPlace(codec));
    },
    stringify(value: unknown, second?: Options, space?: number): string {
      const call = callFor(second);
      const rows = call && rowsOf(value, call);
      if (!rows) return stringify(value, second as undefined, space);
      return rows
        .map((record, row) => {
          try {
            return `${stringify(record, second) ?? 'null'}\n`;
          } catch (error) {
            throw error instanceof JsonError ? relocate(error, { path: `/${row}${error.path}` }) : error;
          }
        })
        .join('');
    },
  };
}
