import { Frame, NDArray } from '../../arrays/index.js';
import {
  contents,
  type DialectCall,
  type Encoder,
  type Kind,
  type Place,
  refused,
  slot,
  tag,
  verbatim,
} from '../../kit/index.js';
import { withoutExcluded } from '../common/arrays/claim.js';
import { asBase64 } from '../common/arrays/payload.js';
import { decimalText, isDecimal } from '../common/numbers/decimals.js';
import { compareKeys } from '../common/python/base.js';
import { complexParts, isInstanceForm } from '../common/python/classes.js';
import { float, formatFloat } from '../common/python/float.js';
import { bytesIn, EnumMember, Fraction, Path, Slice, Uuid } from '../common/python/values.js';
import { pythonTime } from '../common/times/python.js';
import { arrayTag } from './arrays.js';
import { enumTag, instanceTag, uuidTag } from './classes.js';
import { READERS } from './decoder.js';
import { frameTag } from './frames.js';
import type { JsonTricksOptions } from './options.js';
import { primitiveTime, timeTag } from './times.js';

type Call = DialectCall<JsonTricksOptions>;

/** Sorted where Python could sort it too. */
function membersOf(set: ReadonlySet<unknown>): unknown[] {
  const members = [...set];
  const areAll = (types: RegExp): boolean => members.every((member) => types.test(typeof member));
  return areAll(/string/) || areAll(/number|bigint|boolean/) ? members.sort(compareKeys) : members;
}

function bytesTag(bytes: Uint8Array, mayBeText: boolean): unknown {
  try {
    if (mayBeText)
      return tag('__bytes_utf8__', new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes));
  } catch {
    // It is not UTF-8.
  }
  return tag('__bytes_b64__', asBase64(bytes));
}

function taggedForm(value: unknown, kind: Kind, place: Place, zeroFields: boolean): unknown {
  if (kind === 'set') return tag('__set__', contents(membersOf(value as Set<unknown>)));
  if (isDecimal(value, kind)) return tag('__decimal__', decimalText(value));
  const fields = pythonTime(value, kind);
  if (fields) return verbatim(timeTag(fields, zeroFields, place));
  if (kind !== 'instance') return value;
  if (value instanceof Path) return tag('__pathlib__', value.text);
  if (value instanceof Uuid) return verbatim(uuidTag(value));
  if (value instanceof EnumMember) return verbatim(enumTag(value));
  if (value instanceof Fraction)
    return verbatim({ __fraction__: true, numerator: value.numerator, denominator: value.denominator });
  if (value instanceof Slice)
    return verbatim({ __slice__: true, start: slot(value.start), stop: slot(value.stop), step: slot(value.step) });
  return 'toJSON' in (value as object) ? value : refused;
}

function primitiveForm(value: unknown, kind: Kind): unknown {
  if (kind === 'set') return membersOf(value as Set<unknown>);
  if (isDecimal(value, kind) || value instanceof Fraction) return float(Number(value));
  if (value instanceof Slice) return [value.start, value.stop, value.step];
  if (value instanceof EnumMember) return value.name;
  const fields = pythonTime(value, kind);
  if (!fields) return value;
  const primitive = primitiveTime(fields);
  return typeof primitive === 'number' ? float(primitive) : primitive;
}

export function encoder(call: Call): Encoder {
  const { primitives, compact, version } = call.options;
  return {
    tag(type, encoded, value) {
      if (encoded instanceof NDArray && !primitives)
        return verbatim(arrayTag(withoutExcluded(encoded, call.options), compact));
      if (encoded instanceof Frame) return verbatim(frameTag(encoded, (key) => READERS.has(key), call.options));
      if (primitives) return type.decimal ? float(Number(encoded)) : undefined;
      if (type.decimal) return tag('__decimal__', decimalText(encoded));
      const parts = complexParts(type, value);
      if (parts) return tag('__complex__', contents(parts));
      return isInstanceForm(type, encoded, value) ? verbatim(instanceTag(type, encoded, value)) : undefined;
    },
    encode(value, kind, place) {
      if (kind === 'primitive') return value;
      const bytes = bytesIn(value, kind);
      if (bytes) return bytesTag(bytes, !primitives);
      if (kind === 'typed-array' && !primitives) return new NDArray(value as ArrayLike<unknown>);
      if (!primitives) return taggedForm(value, kind, place, version === '3.20');
      const form = primitiveForm(value, kind);
      return form === value ? value : formatFloat(form, call, place);
    },
  };
}
