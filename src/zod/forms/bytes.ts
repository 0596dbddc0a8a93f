import { decodeBase64, encodeBase64, type Place, toBytes } from '../../kit/index.js';
import { expected, type Form } from './form.js';

const isByte = (value: unknown): boolean => typeof value === 'number' && value === (value & 0xff);

/** Base64. A list of bytes is read too, since plain `stringify` writes a `Uint8Array` so. */
export function bytesForm(wrap: (bytes: Uint8Array<ArrayBuffer>) => object): Form<object> {
  return {
    read(json, { budget, hookContext }) {
      const place = hookContext as Place;
      if (typeof json === 'string') return wrap(decodeBase64(json, budget, place));
      // A dialect that tags bytes chooses their class by itself.
      const bytes = Array.isArray(json) ? json.every(isByte) && (json as number[]) : toBytes(json);
      if (!bytes) return expected('bytes in base64', json);
      budget.spend(bytes.length, place);
      return wrap(Uint8Array.from(bytes));
    },
    write: (value) => encodeBase64(toBytes(value) as Uint8Array),
    sample: () => wrap(Uint8Array.of(255)),
    describe: () => ({ type: 'string', contentEncoding: 'base64', pattern: '^[A-Za-z0-9+/]*={0,2}$' }),
  };
}
