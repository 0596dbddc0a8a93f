import { JsonError } from '../../index.js';
import {
  type DialectCall,
  decodeTree,
  excerpt,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  splitPointer,
} from '../../kit/index.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { REFERENCE } from './tag.js';

/** A node of the parsed tree that references point at. */
export interface Target {
  readonly node: unknown;
  readonly place: Place;
  readonly depth: number;
  /** Its level on the decoder's stack while it is being decoded; `UNREAD` before and `DONE` after. */
  state: number;
  /** Its value: at first the empty container or a stand-in, if anything. */
  value: unknown;
}

export const UNREAD = -1;
export const DONE = -2;

export interface References {
  /** The target of each `$ref` node. */
  readonly links: Map<unknown, Target>;
  /** The targets, by their nodes. */
  readonly targets: Map<unknown, Target>;
}

/** Follows all pointers before anything is decoded, since decoding changes the tree that they lead through. */
export function findReferences(json: unknown, call: DialectCall, root: Place): References | undefined {
  const links = new Map<unknown, Target>();
  const byPointer = new Map<unknown, Target>();
  const base = root.path;
  decodeTree(json, call, root, {
    enter(node, place) {
      const pointer = (node as Members)[REFERENCE];
      if (pointer === undefined || Object.keys(node).length > 1) return;
      const target = byPointer.get(pointer) ?? follow(pointer, json, root, base, place);
      byPointer.set(pointer, target);
      links.set(node, target);
    },
  });
  if (links.size === 0) return undefined;
  for (const node of links.keys()) shortenChain(node, links);
  const targets = [...links.values()].filter(({ state }) => state === UNREAD);
  return { links, targets: new Map(targets.map((target) => [target.node, target])) };
}

/** Where a reference points at a reference, makes all in the chain point at its end. */
function shortenChain(start: unknown, links: Map<unknown, Target>): void {
  let target = links.get(start) as Target;
  if (!links.has(target.node)) return;
  const chain = new Set([start]);
  for (let next = links.get(target.node); next; next = links.get(target.node)) {
    if (chain.has(target.node)) throw malformed('References lead in a circle', target.place);
    chain.add(target.node);
    target = next;
  }
  for (const node of chain) links.set(node, target);
}

function follow(pointer: unknown, json: unknown, root: Place, base: string, from: Place): Target {
  if (typeof pointer !== 'string' || !splitPointer(pointer)) throw malformed('Expected a JSON Pointer in $ref', from);
  if (!`${pointer}/`.startsWith(`${base}/`)) {
    const remedy = 'Select a value that holds both ends, or read the whole document.';
    const problem = `A reference to ${excerpt(pointer)} leads out of the selected value`;
    throw new JsonError('unsupported', problem, { remedy, path: from.path });
  }
  const steps = splitPointer(pointer.slice(base.length)) ?? [];
  let node = json;
  let place = root;
  for (const step of steps) {
    const hasMembers = Array.isArray(node) ? step !== 'length' : isPlainObject(node);
    if (!hasMembers || !Object.hasOwn(node as object, step))
      throw malformed(`$ref points at nothing: ${excerpt(pointer)}`, from);
    node = (node as Members)[step];
    place = place.child(step);
  }
  const isContainer = Array.isArray(node) || isPlainObject(node);
  return {
    node,
    place,
    depth: steps.length,
    state: isContainer ? UNREAD : DONE,
    value: isContainer ? undefined : restoreDouble(node),
  };
}
