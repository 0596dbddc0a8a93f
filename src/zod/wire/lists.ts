import type { Schema } from '../definitions.js';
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

/** An issue takes a hundred times the memory of a short element. Past so many, each list tells only one. */
const MOST_ISSUES = 50_000;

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
