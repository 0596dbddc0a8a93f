import type { Schema } from '../definitions.js';
import { MOST_ISSUES } from '../issues.js';
import { briefCopy, type Context, call, isWriting, node, type Payload, run, runOn } from './node.js';

/** In a list `undefined` is written as null, so null is read as `undefined` where it does not fit. */
export function elementNode(wire: Schema): Schema {
  return node(wire, (payload, context) => {
    if (payload.value === null && !isWriting(context)) {
      const asNull = runOn(wire, null, context);
      if (asNull.issues.length === 0) return asNull;
      payload.value = undefined;
    }
    return run(wire, payload, context);
  });
}

/** Wraps a `z.array`, so that a document of bad elements cannot fill the heap with issues. */
export function listNode(list: Schema): Schema {
  return node(list, (payload, context) => {
    const { value } = payload;
    const isBrief = call.listIssues > MOST_ISSUES;
    const isLong = Array.isArray(value) && value.length > MOST_ISSUES;
    const result = isLong ? runInParts(list, payload, context) : run(list, payload, context);
    if (result.issues.length === 0) return result;
    if (isBrief) result.issues = briefCopy(result).issues;
    call.listIssues += result.issues.length;
    return result;
  });
}

/**
 * The same for a collection that cannot be run in parts. `build` makes its schema, which is to pass over the remaining
 * members once `isFull` says that it has issues enough.
 */
export function collectionNode(build: (isFull: () => boolean) => Schema): Schema {
  let issues: Payload['issues'] | undefined;
  const isFull = (): boolean =>
    !!issues && issues.length >= MOST_ISSUES && (call.intersections === 0 || issues.at(-1)?.code !== 'invalid_key');
  const collection = build(isFull);
  return node(collection, (payload, context) => {
    const isBrief = call.listIssues > MOST_ISSUES && call.intersections === 0;
    const outer = issues;
    issues = payload.issues;
    try {
      const result = run(collection, payload, context);
      if (result.issues.length === 0) return result;
      if (isFull()) result.aborted = true;
      if (isBrief) result.issues = briefCopy(result).issues;
      call.listIssues += result.issues.length;
      return result;
    } finally {
      issues = outer;
    }
  });
}

/** A member of a `collectionNode`. */
export function memberNode(wire: Schema, isFull: () => boolean): Schema {
  // Without `run`, whose check the collection makes once for all its members.
  return node(wire, (payload, context) => (isFull() ? payload : (wire._zod.run(payload, context) as Payload)));
}

/** Zod goes on to the end of a list. This stops after the part that had too many issues. */
function runInParts(list: Schema, payload: Payload, context: Context): Payload {
  const elements = payload.value as unknown[];
  const results = elements.slice();
  for (let start = 0; start < elements.length; start += MOST_ISSUES) {
    if (payload.issues.length >= MOST_ISSUES) {
      payload.aborted = true;
      break;
    }
    const part = runOn(list, elements.slice(start, start + MOST_ISSUES), context);
    for (const [index, result] of (part.value as unknown[]).entries()) results[start + index] = result;
    for (const issue of part.issues) {
      const [index, ...rest] = issue.path ?? [];
      payload.issues.push({ ...issue, path: [start + Number(index), ...rest] });
    }
  }
  payload.value = results;
  return payload;
}
