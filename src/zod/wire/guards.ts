// What zod does not know: that a dialect's values may be shared or sparse, and that the options exclude some.

import type { Schema } from '../definitions.js';
import { briefCopy, type Context, call, isWriting, memoOf, node, type Payload, run, runOn } from './node.js';

/** About what zod and the error take for one issue, which for a union holds several. */
const ISSUE_BYTES = 2048;

/**
 * For a schema that takes objects: a shared one is read once, and an excluded one is never written.
 * `element` is the user's schema for the elements, if it takes a list of any length.
 */
export function guardedNode(wire: Schema, element?: Schema): Schema {
  return node(wire, (payload, context) => {
    const { value } = payload;
    if (typeof value !== 'object' || value === null) return run(wire, payload, context);
    if (!isWriting(context)) return readOnce(wire, element, payload, context);
    if (element) spendOnHoles(value, element);
    const result = run(wire, payload, context);
    // The codec leaves it out, but would not know it by its JSON form.
    if (call.binding.excludes(value)) result.value = value;
    return result;
  });
}

/** Zod would unfold shared values into a tree, which can be exponentially larger than the document. */
function readOnce(wire: Schema, element: Schema | undefined, payload: Payload, context: Context): Payload {
  const json = payload.value;
  const results = memoOf<Payload>(wire);
  const known = results.get(json);
  if (known) return briefCopy(known);
  if (element) spendOnHoles(json, element);
  const result = run(wire, payload, context);
  // Zod marks the way back into a cycle, whose value is not finished yet.
  if (!result.memo) results.set(json, briefCopy(result));
  return result;
}

/** Zod visits each hole of a sparse array as an element. */
function spendOnHoles(list: unknown, element: Schema): void {
  if (!Array.isArray(list) || !list.includes(undefined)) return;
  const { budget, place } = call.reading;
  const holes = list.length - Object.keys(list).length;
  if (holes <= 0) return;
  const isRefused = runOn(element, undefined, { async: false }).issues.length > 0;
  budget.spendValues(holes, place, isRefused ? ISSUE_BYTES : undefined);
}
