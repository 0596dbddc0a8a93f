import { JsonError } from '../text/errors/error.js';
import { excerpt } from '../text/errors/pointer.js';
import { respellJson5Number } from '../text/grammar/json5.js';
import type { Container, Value } from './tree.js';

/** Equality as RFC 6902 defines it: numbers by their exact value, and members in any order. */
export function isEqual(actual: Value, expected: Value): boolean {
  const pairs: [Value, Value][] = [[actual, expected]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair.map(opened);
    if (!a && !b && meaningOf(pair[0]) === meaningOf(pair[1])) continue;
    if (!a || !b || a.isArray !== b.isArray || a.length !== b.length) return false;
    for (const step of a.steps()) {
      const [ours, theirs] = [a.get(step), b.get(step)];
      if (!ours || !theirs) return false;
      pairs.push([a.valueOf(ours), b.valueOf(theirs)]);
    }
  }
  return true;
}

function opened(value: Value): Container | undefined {
  const container = value.open();
  const repeated = container?.isArray ? undefined : container?.steps().find((key) => container.isRepeated(key));
  if (repeated === undefined) return container;
  const remedy = 'Programs differ on which one counts: remove one by hand.';
  throw new JsonError('duplicate-key', `The key ${excerpt(repeated)} is repeated in the value`, { remedy });
}

/** One text for all spellings of a string, number or literal. */
function meaningOf({ outline, start, end }: Value): string {
  const source = outline.text.slice(start, end);
  if (/^["']/.test(source)) return `"${outline.stringBetween(start, end)}`;
  const literal = respellJson5Number(source);
  const [, sign, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(literal) ?? [];
  if (!whole) return literal;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  return length
    ? `${sign}.${digits.slice(0, length)}e${BigInt(exponent) + BigInt(digits.length - fraction.length)}`
    : '0';
}
