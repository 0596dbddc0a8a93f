// What Bokeh 2 and 3 share: their spacing, times as float milliseconds, and buffers sent beside the text.

import { type Frame, NDArray } from '../../../arrays/index.js';
import { type CodecOptions, JsonError } from '../../../index.js';
import { excerpt, type Kind, malformed, type OptionRules, type Place, toBytes } from '../../../kit/index.js';
import { asFloat } from '../arrays/tolist.js';
import { ZonedTime } from '../python/values.js';
import { timeFields, wallNanoseconds } from '../times/fields.js';
import { dateText } from '../times/python.js';

export interface BokehBaseOptions {
  /** Indents by 2, unless `indent` says otherwise. By default it follows `BOKEH_PRETTY` and `BOKEH_DEV`. */
  pretty?: boolean;
  /** For reading: the buffers that came beside the text, by id. */
  buffers?: ReadonlyMap<string, ArrayBuffer | ArrayBufferView>;
}

export const BOKEH_RULES: OptionRules = {
  pretty: [false, true],
  buffers: { expected: 'a Map from ids to bytes', test: (value) => value instanceof Map },
};

const AS_GIVEN: CodecOptions = {};
const COMPACT: CodecOptions = { separators: [',', ':'] };
const SPACED: CodecOptions = { separators: [',', ': '] };
const PRETTY: CodecOptions = { ...SPACED, indent: 2 };

/** As in Bokeh, any text in BOKEH_PRETTY counts, even `false`. */
function isPrettyByDefault(): boolean {
  try {
    const { BOKEH_PRETTY, BOKEH_DEV = '' } =
      (globalThis as { process?: { env?: Record<string, string> } }).process?.env ?? {};
    return Boolean(BOKEH_PRETTY) || /^(yes|1|on|true)$/i.test(BOKEH_DEV);
  } catch {
    // Deno refuses to show the environment without a permission.
    return false;
  }
}

export function bokehSpacing({
  pretty = isPrettyByDefault(),
  separators,
  indent,
}: CodecOptions & BokehBaseOptions): CodecOptions {
  if (separators) return AS_GIVEN;
  return pretty ? (indent === undefined || indent === null ? PRETTY : SPACED) : COMPACT;
}

/** Bokeh takes float seconds times 1000, and the rounding of both steps shows. */
function milliseconds(nanoseconds: bigint): unknown {
  return asFloat(Number(`${nanoseconds}e-9`) * 1000);
}

/** Bokeh's form of a Date or a Temporal value; any other value as it is. A zone's offset is dropped, as there. */
export function encodeTime(value: unknown, kind: Kind): unknown {
  const fields = value instanceof ZonedTime ? timeFields(value.time, 'temporal') : timeFields(value, kind);
  if (!fields) return value;
  if (fields.type === 'date') return dateText(fields);
  if (fields.type === 'timedelta') return milliseconds(fields.nanoseconds);
  if (fields.type === 'datetime') return milliseconds(wallNanoseconds(fields));
  return asFloat((fields.hour * 3600 + fields.minute * 60 + fields.second) * 1000 + fields.nanosecond / 1e6);
}

/** Datetimes and timedeltas as float milliseconds, in whole microseconds. Other arrays stay as they are. */
export function timesAsMilliseconds(array: NDArray, notATime: number): NDArray {
  const { kind, unit } = array.type;
  if (kind !== 'M' && kind !== 'm') return array;
  if (unit && !unit.attoseconds) return timesAsMilliseconds(array.withUnit('D'), notATime);
  const microsecond = 10n ** 12n;
  const data = Float64Array.from(array.data as BigInt64Array as Iterable<never>, (count: bigint) => {
    if (count === -(2n ** 63n)) return notATime;
    const length = count * (unit?.attoseconds ?? microsecond);
    return Number(length / microsecond - (length % microsecond < 0 ? 1n : 0n)) / 1000;
  });
  return new NDArray(data, array.shape);
}

/** The data of a ColumnDataSource, with the index first. */
export function columnsOf({ levels, data, length }: Frame): Map<string, NDArray> {
  const columns = new Map(levels.length ? [] : [['index', new NDArray(new Int32Array(length).map((_, row) => row))]]);
  for (const [at, { name, values }] of [...levels, ...data].entries()) {
    const key = String(name ?? (at >= levels.length ? 'values' : levels.length > 1 ? `level_${at}` : 'index'));
    if (columns.has(key) && (levels.length > 0 || key !== 'index'))
      throw new JsonError('invalid-key', `Two columns are named ${excerpt(key)}`, { remedy: 'Rename one of them.' });
    columns.set(key, values);
  }
  return columns;
}

export function findBuffer(id: unknown, { buffers }: BokehBaseOptions, place: Place): Uint8Array {
  const bytes = toBytes(buffers?.get(id as string));
  if (bytes) return bytes;
  const name = typeof id === 'string' ? ` ${excerpt(id)}` : '';
  throw malformed(`The buffer${name} is not at hand`, place, 'Pass it in the option buffers.');
}
