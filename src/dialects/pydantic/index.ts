import { Complex } from '../../arrays/index.js';
import { type Codec, defineType, JsonError, type WriteOptions } from '../../index.js';
import { createDialect, encodeBase64, kindOf } from '../../kit/index.js';
import { decimalText, isDecimal } from '../common/numbers/decimals.js';
import { pythonBase } from '../common/python/base.js';
import { bytesIn, TextValue } from '../common/python/values.js';
import { timeText } from './times.js';

export { float } from '../common/python/float.js';

/** How a model reads times. Without a model there is no telling a time from a string or a number. */
export interface PydanticOptions {
  /**
   * pydantic's `ser_json_temporal`. With `'seconds'` or `'milliseconds'`, a model also reads times and durations
   * from numbers in that unit. They are still written as ISO text, which pydantic reads under every setting.
   */
  temporal?: 'iso8601' | 'seconds' | 'milliseconds';
  /** Takes a time without an offset as UTC, where a model asks for a Date, an Instant or a ZonedDateTime. */
  assumeUtc?: boolean;
}

const UTF8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** `undefined` where the general rule for the option `bytes` will do. */
function bytesText(bytes: Uint8Array, form: WriteOptions['bytes']): string | undefined {
  // With padding, which pydantic's `Base64UrlBytes` insists on.
  if (form === 'base64url') return encodeBase64(bytes).replaceAll('+', '-').replaceAll('/', '_');
  try {
    return form === 'utf8' ? UTF8.decode(bytes) : undefined;
  } catch (cause) {
    // With the option alone, pydantic would take the base64 text for the bytes.
    const remedy = "Set val_json_bytes and ser_json_bytes to 'base64' in pydantic, and bytes to 'base64url' here.";
    throw new JsonError('encoding', 'The bytes are not UTF-8', { remedy, cause });
  }
}

/** Most decimals are already spelled as Python spells them. */
function decimalString(decimal: unknown): string {
  const text = String(decimal);
  return /^-?[1-9][\d.]*$/.test(text) ? text : decimalText(text);
}

function spellKey(key: unknown): string | undefined {
  if (key instanceof Complex || key instanceof TextValue) return String(key);
  return timeText(key, kindOf(key)) ?? pythonBase.spellKey(key);
}

/**
 * Writes what pydantic 2 and FastAPI read as equal values. As a model's codec it also reads what they write.
 *
 * @example pydantic.stringify([new Date(0), new JsonNumber('1.50')]) // ["1970-01-01T00:00:00Z","1.50"]
 * @example model(z.object({ id: z.bigint(), total: decimal(Decimal) }), { codec: pydantic })
 */
export const pydantic: Codec<PydanticOptions> = createDialect<PydanticOptions>({
  name: 'pydantic',
  defaults: {
    syntax: 'python',
    bytes: 'utf8',
    // pydantic's own default is null, which it cannot read back.
    nonFinite: 'string',
    types: [defineType({ name: 'complex', class: Complex, encode: (complex) => String(complex) })],
  },
  options: { temporal: ['iso8601', 'seconds', 'milliseconds'], assumeUtc: [false, true] },
  spellNumber: pythonBase.spellNumber,
  isPlainFloat: pythonBase.isPlainFloat,
  compareKeys: pythonBase.compareKeys,
  spellKey,
  encoder: ({ options }) => ({
    // A bare real would reach a Decimal field through a double.
    tag: (type, encoded) => (type.decimal ? decimalString(encoded) : undefined),
    encode(value, kind) {
      if (isDecimal(value, kind)) return decimalString(value);
      const bytes = bytesIn(value, kind);
      return (bytes ? bytesText(bytes, options.bytes) : timeText(value, kind)) ?? value;
    },
  }),
});
