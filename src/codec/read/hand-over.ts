// The fast path: the built-in parser does the work. The few numbers that it would change are first swapped
// for stand-ins, 1e200, 2e200 and so on, and swapped back in the result. A document cannot forge one,
// because each number of its own that is so large is a suspect, and is swapped too.

import { Decimal } from '../../text/decimal.js';
import type { Members } from '../members.js';
import { readNumber } from './numbers.js';
import type { ReadPlan } from './plan.js';
import { findSuspects, isSurelyInString, type Spans } from './suspects.js';

const UNIT = 1e200;
const LARGE = 1e199;
const decimal = new Decimal();

/** The value of a document; `undefined` if it is invalid or better left to the general reader. */
export function handOver(text: string, plan: ReadPlan): unknown {
  try {
    if (plan.numbers === 'double' && plan.scanning.syntax !== 'python' && plan.scanning.maxDigits === Infinity)
      return JSON.parse(text);
    const spans = findSuspects(text, plan);
    return spans && (spans.length ? parseAround(text, spans, plan) : JSON.parse(text));
  } catch {
    // The general reader says what is wrong, and where.
    return undefined;
  }
}

function parseAround(text: string, spans: Spans, plan: ReadPlan): unknown {
  const values: unknown[] = [];
  let patched = '';
  let copied = 0;
  for (let index = 0; index < spans.length; index += 2) {
    const start = spans[index] as number;
    const end = spans[index + 1] as number;
    if (end - start > plan.scanning.maxDigits) return undefined;
    if (isSurelyInString(text, start)) continue;
    const isConstant = decimal.scan(text, start) < 0;
    const value = isConstant ? Number(text.slice(start, end)) : readNumber(decimal, text, start, end, plan.numbers);
    if (value === undefined) return undefined;
    if (typeof value === 'number' && Math.abs(value) < LARGE) continue;
    patched += `${text.slice(copied, start)}${values.push(value)}e200`;
    copied = end;
  }
  if (values.length === 0) return JSON.parse(text);
  const holder = [JSON.parse(patched + text.slice(copied))];
  // One that is missing stood in a string after all, or under a repeated key.
  return swapBack(holder, values) === values.length ? holder[0] : undefined;
}

/** Returns how many stand-ins it found. */
function swapBack(root: unknown[], values: readonly unknown[]): number {
  let found = 0;
  const pending: object[] = [root];
  for (let container = pending.pop(); container && found < values.length; container = pending.pop()) {
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        const child: unknown = container[index];
        if (typeof child === 'object') {
          if (child) pending.push(child);
        } else if (typeof child === 'number' && child >= UNIT) {
          container[index] = values[Math.round(child / UNIT) - 1];
          found++;
        }
      }
    } else {
      for (const key in container) {
        const child = (container as Members)[key];
        if (typeof child === 'object') {
          // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
          if (child && Object.prototype.hasOwnProperty.call(container, key)) pending.push(child);
        } else if (typeof child === 'number' && child >= UNIT) {
          (container as Members)[key] = values[Math.round(child / UNIT) - 1];
          found++;
        }
      }
    }
  }
  return found;
}
