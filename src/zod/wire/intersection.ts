import * as z from 'zod';
import { isPlainObject, type Members, setMember } from '../../kit/index.js';
import type { Schema } from '../definitions.js';
import { call, memoOf, node, type Payload, rebuilt, run, runOn, type Step } from './node.js';

/**
 * Zod merges the results of both sides only where they are the same. Here one side may have converted a value
 * that the other passed on, or each may have built its own instance, so zod gets them merged, and only their issues
 * to settle.
 */
export function intersectionNode(schema: Schema, left: Schema, right: Schema): Schema {
  const replay = (side: number): Schema => node(z.unknown(), ({ value }) => (value as Payload[])[side] as Payload);
  const merger = rebuilt(schema, { left: replay(0), right: replay(1) });
  const step: Step = (payload, context) => {
    const input = payload.value;
    call.intersections++;
    const [a, b] = [runOn(left, input, context), runOn(right, input, context)] as const;
    call.intersections--;
    const merged = merge(input, a.value, b.value);
    // Zod refuses two values that differ.
    [a.value, b.value] = merged === CONFLICT ? [0, 1] : [merged, merged];
    payload.value = [a, b];
    return run(merger, payload, context);
  };
  return node(schema, step, [left, right]);
}

const CONFLICT = Symbol();

function merge(input: unknown, a: unknown, b: unknown): unknown {
  if (Object.is(a, b)) return a;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length ? mergeMembers(input, a, b, []) : CONFLICT;
  if (isPlainObject(a) && isPlainObject(b)) return mergeMembers(input, a, b, {});
  if (a === input || (isPlainObject(a) && isPlainObject(input)) || (Array.isArray(a) && Array.isArray(input))) return b;
  return a === b || b === input || typeof a === 'object' ? a : CONFLICT;
}

function mergeMembers(input: unknown, a: object, b: object, blank: object): unknown {
  const [left, right, merged] = [a, b, blank] as [Members, Members, Members];
  const memo = call.reading.mayShare ? memoOf<[other: object, merged: unknown]>(merge) : undefined;
  const known = memo?.get(a);
  if (known?.[0] === b) return known[1];
  memo?.set(a, [b, merged]);
  for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
    const [isLeft, isRight] = [Object.hasOwn(left, key), Object.hasOwn(right, key)];
    const value =
      isLeft && isRight ? merge((input as Members)?.[key], left[key], right[key]) : (isLeft ? left : right)[key];
    if (value === CONFLICT) {
      memo?.set(a, [b, CONFLICT]);
      return CONFLICT;
    }
    if (key !== '__proto__') setMember(merged, key, value);
  }
  return merged;
}
