import { Complex, type TypedArray } from '../../arrays/index.js';
import { JsonNumber, type Type } from '../../index.js';
import { tagOf } from '../../kit/index.js';
import { complexForm, type ElementSchemas, typedArrayForm } from './arrays.js';
import { type BytesOption, bytesForm } from './bytes.js';
import { expected, type Form, type Reading } from './form.js';
import { decimalForm } from './numbers.js';
import { dateForm, type TemporalClass, temporalForm } from './times.js';

export type Class = (new (...args: never[]) => unknown) & { readonly prototype: object };

/** The form of a class that needs no registering, if this is one. */
export function builtInForm(Class: Class, elements: () => ElementSchemas, bytesAs: BytesOption): Form | undefined {
  const target: unknown = Class;
  const { prototype } = Class;
  if (target === Date) return dateForm();
  if (target === Complex) return complexForm(elements);
  if (target === JsonNumber) return decimalForm((text) => new JsonNumber(text));
  if (target === URL) return urlForm();
  if (target === Uint8Array) return bytesForm((bytes) => bytes, bytesAs);
  if (target === ArrayBuffer) return bytesForm((bytes) => bytes.buffer, bytesAs);
  if (target === DataView) return bytesForm((bytes) => new DataView(bytes.buffer), bytesAs);
  // Node's Buffer, whose constructor is deprecated.
  if (prototype instanceof Uint8Array) return bytesForm((bytes) => (target as typeof Uint8Array).from(bytes), bytesAs);
  if (prototype instanceof Object.getPrototypeOf(Int8Array))
    return typedArrayForm(target as new (length: number) => TypedArray, elements);
  return temporalForm(tagOf(prototype), target as TemporalClass);
}

function urlForm(): Form<URL> {
  return {
    read: (json) => (typeof json === 'string' && URL.canParse(json) ? new URL(json) : expected('a URL', json)),
    write: String,
    sample: () => new URL('about:blank'),
    // Not the format `uri`, which forbids characters that `URL` leaves as they are.
    describe: () => ({ type: 'string' }),
  };
}

/** `asAsked` gives a payload the numbers that the caller's options ask for. */
export function registeredForm(type: Type, asAsked: (json: unknown, reading: Reading) => unknown): Form {
  return {
    read: (json, reading) => type.decode?.(asAsked(json, reading), reading.place),
    describe: () => (type.byFields ? { title: type.name, type: 'object' } : { title: type.name }),
  };
}
