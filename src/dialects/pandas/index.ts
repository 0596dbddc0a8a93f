import { Frame, NDArray, type Series } from '../../arrays/index.js';
import { type Codec, type CodecOptions, JsonError, type ReadOptions } from '../../index.js';
import {
  createDialect,
  type DialectCall,
  type Encoder,
  type Input,
  isPlainObject,
  type Place,
  setMember,
} from '../../kit/index.js';
import { CLAIMS, claiming } from '../common/arrays/claim.js';
import { tolist } from '../common/arrays/tolist.js';
import { pythonBase } from '../common/python/base.js';
import { withLines } from './lines.js';
import { type PandasOptions, RULES } from './options.js';
import { readComplex } from './read/cells.js';
import { readFrame } from './read/frame.js';
import { readReal } from './read/numbers.js';
import { writeCell, writeFrame } from './write/frame.js';
import { toFrame } from './write/records.js';
import { type TimeOptions, unitOfFrame, unitOfValues } from './write/times.js';

export type { Guess, PandasOptions } from './options.js';

/**
 * `parse` where no hook can put something else in the place of the frame. `Cast` is what the result is cast to, so
 * that any cast compiles. The second type parameter makes `parse<T>` pass this form over.
 */
type ParseFrame = <Cast, _None>(
  input: Input,
  options?: ReadOptions & PandasOptions & { reviver?: undefined; schema?: undefined },
) => Frame | Series | (unknown extends Cast ? never : Cast);

/** The type of `pandas`. Streams give `unknown` with it, since under `lines` they give records and no frames. */
export interface PandasCodec extends Codec<PandasOptions> {
  /** Reads a `Frame` or a `Series`, or what a schema or a reviver makes of it. */
  parse: ParseFrame & Codec<PandasOptions>['parse'];
}

const KEEP_FLOATS: CodecOptions = { parseFloat: readReal };
const AS_GIVEN: CodecOptions = {};

function createEncoder(call: DialectCall<PandasOptions>): Encoder {
  /** The first part of a document that has epoch datetimes sets their unit for all the rest. */
  let options: TimeOptions = call.options;
  let isRoot = true;

  function settle(epochUnit: TimeOptions['epochUnit']): void {
    if (epochUnit && !options.epochUnit) options = { ...options, epochUnit };
  }

  function encodeFrame(frame: Frame): unknown {
    if (options.lines) {
      const remedy = 'Give the frame itself to pandas.stringify, or its records to stringifyLines.';
      throw new JsonError('option', 'JSON Lines cannot stand inside one document', { remedy });
    }
    if (!options.epochUnit) settle(unitOfFrame(frame, options));
    return writeFrame(frame, options);
  }

  return claiming(call, {
    // With an orient, a list of records at the root counts as a frame.
    visit(value, place) {
      const isList = isRoot && !place.parent && Array.isArray(value) && value.every(isPlainObject);
      isRoot = false;
      if (!isList) return undefined;
      if ((options.orient ?? 'records') !== 'records') return toFrame(value, call);
      // Each of many lines is a document of its own, and knows nothing of the others.
      if (!options.lines) settle(unitOfValues(value.flatMap(Object.values)));
      return undefined;
    },
    encode(value, kind) {
      if (value instanceof Frame) return encodeFrame(value);
      if (kind === 'date' || kind === 'temporal') settle('ms');
      return value instanceof NDArray ? tolist(value) : writeCell(value, kind, options);
    },
  });
}

function decode(json: unknown, call: DialectCall<PandasOptions>, root: Place): unknown {
  if (!call.options.lines) return readFrame(json, call, root);
  if (isPlainObject(json)) for (const key of Object.keys(json)) setMember(json, key, readComplex(json[key]));
  return json;
}

/**
 * pandas' `to_json` and `read_json`: a `Frame` or a `Series` in any orient, or as JSON Lines.
 *
 * @example pandas.stringify(new Frame({ a: [1, 2] }), { orient: 'records' }) // [{"a":1},{"a":2}]
 */
export const pandas = createDialect<PandasOptions>(
  {
    ...pythonBase,
    name: 'pandas',
    // The order of keys such as "2", "1" is that of the rows.
    defaults: { syntax: 'python', objects: 'ordered', ascii: true, types: CLAIMS },
    options: RULES,
    configure: ({ numbers, parseFloat }) => (numbers || parseFloat ? AS_GIVEN : KEEP_FLOATS),
    encoder: createEncoder,
    decode,
  },
  withLines,
) as PandasCodec;
