import type { DialectCall } from '../../codec/dialect.js';
import type { Members } from '../../codec/members.js';
import type { Place } from '../../codec/place.js';
import { splitPointer } from '../../text/errors/pointer.js';
import { checkDepth, isObject, isText, type Payload } from './tags/tag.js';

/** A node of the parsed tree that references point at. */
export interface Target {
  readonly node: unknown;
  readonly place: Place;
  readonly depth: number;
  /** While it is being decoded, its level on the decoder's stack; afterwards `DONE`. */
  level?: number;
  /** Its value: at first the empty container or a stand-in, if anything. */
  value?: unknown;
}

/** Higher than any level. */
export const DONE = 1 << 29;

/** The targets of a document, each under its pointer and under its node. A faulty pointer has none. */
export type Targets = Map<unknown, Target | undefined>;

/** Follows all pointers before anything is decoded, since decoding may change the tree that they lead through. */
export function findTargets(json: unknown, call: DialectCall, root: Place): Targets {
  const targets: Targets = new Map();
  const pending: [Payload, number][] = [[[json], -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    const pointer: unknown = node.$ref;
    checkDepth(depth - 1, call, root);
    if (isText(pointer) && !targets.has(pointer)) targets.set(pointer, follow(pointer, json, root, targets));
    for (const child of Object.values(node)) if (typeof child === 'object' && child) pending.push([child, depth + 1]);
  }
  return targets;
}

function follow(pointer: string, json: unknown, root: Place, targets: Targets): Target | undefined {
  const { base } = root.call;
  const steps = pointer.startsWith(base) && splitPointer(pointer.slice(base.length));
  if (!steps) return undefined;
  let node = json;
  let place = root;
  for (const step of steps) {
    const hasMembers = Array.isArray(node) ? step !== 'length' : isObject(node);
    if (!hasMembers || !Object.hasOwn(node as object, step)) return undefined;
    node = (node as Members)[step];
    place = place.child(step);
  }
  const target = { node, place, depth: steps.length };
  if (typeof node === 'object') targets.set(node, target);
  return target;
}
