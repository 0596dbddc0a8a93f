import * as z from 'zod';
import { isPlainObject, type Members, setMember } from '../../kit/index.js';
import type { Schema } from '../definitions.js';
import { node, type Payload, rebuilt, run, runOn, type Step } from './node.js';

/**
 * Zod merges the results of both sides only where they are the same. Here one side may have converted a value
 * that the other passed on, or each may have built its own instance, so they are brought to agree first.
 */
export function intersectionNode(schema: Schema, left: Schema, right: Schema): Schema {
  const replay = (side: number): Schema => node(z.unknown(), ({ value }) => (value as Payload[])[side] as Payload);
  const merger = rebuilt(schema, { left: replay(0), right: replay(1) });
  const step: Step = (payload, context) => {
    const input = payload.value;
    const [a, b] = [runOn(left, input, context), runOn(right, input, context)] as const;
    [a.value, b.value] = agree(input, a.value, b.value);
    payload.value = [a, b];
    return run(merger, payload, context);
  };
  return node(schema, step, [left, right]);
}

function agree(input: unknown, a: unknown, b: unknown): [unknown, unknown] {
  if (a === b) return [a, b];
  const areLists = Array.isArray(a) && Array.isArray(b);
  if (areLists || (isPlainObject(a) && isPlainObject(b))) {
    const [left, right] = [a, b].map((side) => Object.assign(areLists ? [] : {}, side)) as [Members, Members];
    for (const key of Object.keys(left).filter((name) => Object.hasOwn(right, name))) {
      const values = agree((input as Members | undefined)?.[key], left[key], right[key]);
      setMember(left, key, values[0]);
      setMember(right, key, values[1]);
    }
    return [left, right];
  }
  if (a === input || (isPlainObject(a) && isPlainObject(input)) || (Array.isArray(a) && Array.isArray(input)))
    return [b, b];
  return b === input || typeof a === 'object' ? [a, a] : [a, b];
}
