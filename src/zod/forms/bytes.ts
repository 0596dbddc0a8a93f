import { parse, stringify, type WriteOptions } from '../../index.js';
import { decodeBase64, encodeBase64, toBytes } from '../../kit/index.js';
import { expected, type Form, type JsonSchema, type Reading } from './form.js';

type Bytes = Uint8Array<ArrayBuffer>;
export type BytesOption = WriteOptions['bytes'];

const SCHEMAS: Readonly<Record<NonNullable<BytesOption>, JsonSchema>> = {
  base64: { type: 'string', contentEncoding: 'base64', pattern: '^[A-Za-z0-9+/]*={0,2}$' },
  base64url: { type: 'string', contentEncoding: 'base64url', pattern: '^[A-Za-z0-9_-]*={0,2}$' },
  hex: { type: 'string', contentEncoding: 'base16', pattern: '^[0-9a-f]*$' },
  utf8: { type: 'string' },
  list: { type: 'array', items: { type: 'integer', minimum: 0, maximum: 255 } },
};

const isByte = (value: unknown): boolean => typeof value === 'number' && value === (value & 0xff);

function fromText(text: string, form: BytesOption, { budget, place }: Reading): Bytes | undefined {
  if (form === 'utf8') {
    // The encoder would replace half a surrogate pair.
    if (/[\ud800-\udfff]/u.test(text)) return undefined;
    const bytes = new TextEncoder().encode(text);
    budget.spend(bytes.length, place);
    return bytes as Bytes;
  }
  if (form === 'hex') {
    if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
    budget.spend(text.length / 2, place);
    const digit = (at: number): number => (text.charCodeAt(at) & 15) + (text.charCodeAt(at) > 64 ? 9 : 0);
    return new Uint8Array(text.length / 2).map((_, index) => digit(2 * index) * 16 + digit(2 * index + 1));
  }
  if (form !== 'base64' && form !== 'base64url') return decodeBase64(text, budget, place);
  // Either alphabet will do, with or without padding: what pydantic calls base64 is base64url.
  const standard = text.replaceAll('-', '+').replaceAll('_', '/');
  return decodeBase64(standard.padEnd(Math.ceil(text.length / 4) * 4, '='), budget, place);
}

/** A dialect that tags bytes chooses their class by itself. */
function fromList(json: unknown, { budget, place }: Reading): Bytes | undefined {
  // `findIndex` sees the holes that `every` skips.
  const list = Array.isArray(json) ? json.findIndex((item) => !isByte(item)) < 0 && (json as number[]) : toBytes(json);
  if (!list) return undefined;
  budget.spend(list.length, place);
  return Uint8Array.from(list);
}

function toJson(bytes: Uint8Array, form: BytesOption = 'base64'): unknown {
  return form === 'base64' ? encodeBase64(bytes) : parse(stringify(bytes, { bytes: form }));
}

/** As the option `bytes` says, or else base64. A list is always read, since plain `stringify` writes one. */
export function bytesForm(wrap: (bytes: Bytes) => object, form: BytesOption): Form<object> {
  return {
    read(json, reading) {
      const bytes = typeof json === 'string' ? fromText(json, form, reading) : fromList(json, reading);
      return bytes ? wrap(bytes) : expected(form === 'list' ? 'a list of bytes' : `bytes in ${form ?? 'base64'}`, json);
    },
    write: (value) => toJson(toBytes(value) as Uint8Array, form),
    sample: () => wrap(Uint8Array.of(form === 'utf8' ? 97 : 255)),
    describe: () => ({ ...SCHEMAS[form ?? 'base64'] }),
  };
}
