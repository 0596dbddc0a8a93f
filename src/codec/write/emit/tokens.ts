// The built-in rules for values that are written as one token.

import { encodeBase64 } from '../../../text/encodings/base64.js';
import { toBytes } from '../../../text/encodings/encoding.js';
import { builtIn } from '../../../text/engine.js';
import { JsonError } from '../../../text/errors/error.js';
import { excerpt } from '../../../text/errors/pointer.js';
import { shortestFloat32 } from '../../../text/numbers/float-format.js';
import type { JsonNumber } from '../../../text/numbers/json-number.js';
import { isLiteral, isNumberText } from '../../../text/numbers/number-text.js';
import type { Place } from '../../place.js';
import type { RawJson } from '../../raw.js';
import type { Decision } from '../decide/decision.js';
import type { FloatWidth } from '../frame.js';
import type { WritePlan } from '../plan.js';

/** `undefined` for a container, and for more than `longest` characters or bytes. */
export function tokenOf(it: Decision, plan: WritePlan, longest: number): string | undefined {
  const { value } = it;
  switch (it.kind) {
    case 'primitive':
      return primitiveText(it, plan, longest);
    case 'json-number':
      return checkedNumberText(formatLiteral(it, plan) ?? (value as JsonNumber).text, it.place);
    case 'raw':
      return plan.escaper.escapeJson((value as RawJson).rawJSON);
    case 'date':
      return builtIn.stringify(Date.prototype.toJSON.call(value));
    case 'temporal':
    case 'regexp':
    case 'url':
      return plan.escaper.quote(String(value));
    case 'array-buffer':
    case 'data-view': {
      const bytes = toBytes(value) as Uint8Array;
      return bytes.length > longest ? undefined : `"${encodeBase64(bytes)}"`;
    }
    default:
      return undefined;
  }
}

function primitiveText(it: Decision, plan: WritePlan, longest: number): string | undefined {
  const { value, role } = it;
  switch (typeof value) {
    case 'string':
      if (role === 'finished-text') return plan.escaper.escapeJson(value);
      return value.length > longest ? undefined : plan.escaper.quote(value);
    case 'number':
      return numberText(value, it, plan);
    case 'bigint':
      return role === 'data' ? bigintText(value, plan) : `${value}`;
    case 'boolean':
      return `${value}`;
    default:
      return 'null';
  }
}

/** A finite number, without `floatFormat`. */
export function finiteText(value: number, width: FloatWidth, plan: WritePlan): string {
  const shortest = width === 32 ? shortestFloat32(value) : value;
  if (plan.dialect?.spellNumber) return plan.dialect.spellNumber(shortest, width !== 0);
  return width && Object.is(value, -0) ? '-0' : `${shortest}`;
}

function numberText(value: number, { source, parent, place, role }: Decision, plan: WritePlan): string {
  if (!Number.isFinite(value)) return nonFiniteText(value, plan, place);
  const width = parent.floatWidth && value === source ? parent.floatWidth : 0;
  // From 1e21 a whole number has no integer spelling to keep.
  const isFloat = width !== 0 || !Number.isInteger(value) || Math.abs(value) >= 1e21;
  const text =
    role === 'data' && (isFloat || plan.options.formatIntegers) ? plan.floatFormat?.(value, place) : undefined;
  return text === undefined ? finiteText(value, width, plan) : checkedNumberText(text, place);
}

/** A number that a reader kept as its text is a float like any other. One that the user or a hook made stays. */
function formatLiteral({ value, source, role, place }: Decision, { floatFormat, options }: WritePlan): unknown {
  const number = value as JsonNumber;
  if (!floatFormat || role !== 'data' || value !== source || !isLiteral(number)) return undefined;
  const { text } = number;
  const double = Number(text);
  const isInRange = double ? Number.isFinite(double) : !/^[^e]*[1-9]/i.test(text);
  if (!isInRange || !(options.formatIntegers || /[.e]/i.test(text))) return undefined;
  return typeof options.floatFormat === 'string' ? floatFormat(double, place, text) : floatFormat(double, place);
}

function checkedNumberText(text: unknown, place: Place): string {
  if (isNumberText(text)) return text;
  const remedy = 'Make the hook return the text of one, such as "12.50".';
  throw new JsonError('hook', `${excerpt(String(text))} is not a JSON number`, { remedy, path: place.path });
}

function nonFiniteText(value: number, plan: WritePlan, place: Place): string {
  const { nonFinite = 'null' } = plan.options;
  if (nonFinite === 'null') return 'null';
  if (nonFinite === 'literal') return `${value}`;
  if (nonFinite === 'string') return `"${value}"`;
  const remedy = "Set nonFinite to 'null', 'string' or 'literal'.";
  throw new JsonError('non-finite', `Cannot write ${value}`, { remedy, path: place.path });
}

export function bigintText(value: bigint, plan: WritePlan): string {
  const { bigint } = plan.options;
  const isQuoted = bigint === 'string' || (bigint === 'string-if-unsafe' && !Number.isSafeInteger(Number(value)));
  return isQuoted ? `"${value}"` : `${value}`;
}
