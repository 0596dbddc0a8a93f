import { JsonError } from '../../index.js';
import {
  ByteBudget,
  checkDepth,
  type DialectCall,
  decodingFailure,
  excerpt,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  toObject,
  unknownType,
} from '../../kit/index.js';
import { BINARY_TAGS } from './binary.js';
import { COLLECTION_TAGS } from './collections.js';
import { ERROR_TAGS } from './errors.js';
import { DONE, findReferences, type References, type Target, UNREAD } from './references.js';
import { TYPE_PREFIX, tagOfType } from './registered.js';
import { SCALAR_TAGS } from './scalars.js';
import { StandIns } from './stand-ins.js';
import { type ContainerTag, DOLLAR, REFERENCE, type Reading, type Tag, VERSION } from './tag.js';
import { TEMPORAL_TAGS } from './temporal.js';

const TAGS = new Map(
  Object.entries({ ...SCALAR_TAGS, ...COLLECTION_TAGS, ...ERROR_TAGS, ...BINARY_TAGS, ...TEMPORAL_TAGS }),
);

/** `begin` returns this when it has put a visit on the stack. */
const PENDING = Symbol();
const NO_CYCLE = 2 ** 30;

/** An array, object or tag whose children are being decoded in place. */
interface Visit {
  readonly parent: Visit | undefined;
  readonly container: Members;
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  index: number;
  readonly tag: Tag | undefined;
  readonly place: Place;
  /** Its depth in the document, and its level on the stack: a reference forward makes them differ. */
  readonly depth: number;
  readonly level: number;
  readonly target: Target | undefined;
  /** The lowest level that a reference inside it leads back to. */
  reach: number;
  /** How many fills were waiting when it began. */
  readonly waiting: number;
}

/** Decodes one document, in place and without recursion. */
export class TaggedDecoder implements Reading {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
  private references: References | undefined;
  private standIns: StandIns | undefined;
  private typeTags: Map<string, Tag> | undefined;
  /** Fills that wait for the cycle that they are part of. */
  private readonly fills: (() => void)[] = [];
  private top: Visit | undefined;

  constructor(call: DialectCall) {
    this.call = call;
    this.budget = new ByteBudget(call.limits.bytes);
  }

  decode(json: unknown, root: Place, text?: string): unknown {
    if (text === undefined || text.includes(REFERENCE) || text.includes('\\u00')) {
      this.references = findReferences(json, this.call, root);
    }
    let value = typeof json === 'object' && json !== null ? this.begin(json, root, 0) : restoreDouble(json);
    for (let visit = this.top; visit; visit = this.top) {
      const { container, keys, length } = visit;
      if (value !== PENDING) container[keys ? (keys[visit.index - 1] as string) : visit.index - 1] = value;
      value = undefined;
      while (visit.index < length && value !== PENDING) {
        const key = keys ? (keys[visit.index++] as string) : visit.index++;
        const child = container[key];
        if (typeof child === 'object' && child !== null)
          value = this.begin(child, visit.place.child(key), visit.depth + 1);
        else if (typeof child === 'bigint') value = restoreDouble(child);
        else continue;
        if (value !== PENDING && value !== child) container[key] = value;
      }
      if (value !== PENDING) value = this.end(visit);
    }
    this.standIns?.swap(value);
    return value;
  }

  private begin(node: object, place: Place, depth: number): unknown {
    const target = this.references?.targets.get(node);
    if (target && target.state !== UNREAD) return this.revisit(target);
    checkDepth(depth, this.call, place);
    if (Array.isArray(node)) return this.push(node, undefined, undefined, place, depth, target);
    // An exact number, or what a number hook made.
    if (!isPlainObject(node)) return node;

    const keys = Object.keys(node);
    let index = 0;
    while (index < keys.length && (keys[index] as string).charCodeAt(0) !== DOLLAR) index++;
    if (index === keys.length) return this.push(node, keys, undefined, place, depth, target);
    const key = keys[0] as string;
    if (keys.length > 1 || key.charCodeAt(1) === DOLLAR) {
      const object = unescapeKeys(node, place);
      return this.push(object, Object.keys(object), undefined, place, depth, target);
    }

    if (key === REFERENCE) {
      const link = this.references?.links.get(node) as Target;
      // A reference leads forward once another tool has sorted the keys.
      return link.state === UNREAD ? this.begin(link.node as object, link.place, link.depth) : this.revisit(link);
    }
    const tag = TAGS.get(key) ?? this.registeredTag(key, place);
    const payload = node[key];
    if (target || typeof payload === 'object' || typeof payload === 'bigint')
      return this.push(node, keys, tag, place, depth, target);
    return this.build(tag, key, payload, place, undefined);
  }

  private revisit(target: Target): unknown {
    if (target.state === DONE) return target.value;
    const top = this.top as Visit;
    top.reach = Math.min(top.reach, target.state);
    this.standIns ??= new StandIns();
    target.value ??= this.standIns.create(target);
    return target.value;
  }

  private push(
    container: object,
    keys: string[] | undefined,
    tag: Tag | undefined,
    place: Place,
    depth: number,
    target: Target | undefined,
  ): unknown {
    const parent = this.top;
    const level = parent ? parent.level + 1 : 0;
    const { length } = keys ?? (container as unknown[]);
    this.top = {
      parent,
      container: container as Members,
      keys,
      length,
      index: 0,
      tag,
      place,
      depth,
      level,
      target,
      reach: NO_CYCLE,
      waiting: this.fills.length,
    };
    if (target) {
      target.state = level;
      if (!tag) target.value = container;
      else if ('create' in tag) target.value = create(tag, keys?.[0] as string, container as Members, place);
    }
    return PENDING;
  }

  private end(visit: Visit): unknown {
    const { parent, container, tag, target, place, reach } = visit;
    this.top = parent;
    const isInOpenCycle = reach < visit.level;
    if (isInOpenCycle && parent) parent.reach = Math.min(parent.reach, reach);
    else if (this.fills.length > visit.waiting) for (const fill of this.fills.splice(visit.waiting)) fill();

    let value: unknown = container;
    if (tag) {
      const key = visit.keys?.[0] as string;
      const shell = 'create' in tag ? (target?.value ?? create(tag, key, container, place)) : undefined;
      if (isInOpenCycle && (tag as ContainerTag).looksInside) {
        this.fills.push(() => this.build(tag, key, container[key], place, shell));
        value = shell;
      } else {
        value = this.build(tag, key, container[key], place, shell);
      }
    }
    if (target) {
      target.state = DONE;
      target.value = value;
    }
    return value;
  }

  private build(tag: Tag, key: string, payload: unknown, place: Place, shell: unknown): unknown {
    try {
      if ('decode' in tag) return tag.decode(payload, place, this);
      const container = shell ?? tag.create(payload, place);
      tag.fill(container, payload, place, this);
      return container;
    } catch (cause) {
      throw decodingFailure(key.replace(TYPE_PREFIX, ''), cause, place);
    }
  }

  private registeredTag(key: string, place: Place): Tag {
    if (key === VERSION) throw versionError(place);
    if (!key.startsWith(TYPE_PREFIX)) throw unknownType(key, place);
    this.typeTags ??= new Map();
    const tag = this.typeTags.get(key) ?? tagOfType(key, this.call, place);
    this.typeTags.set(key, tag);
    return tag;
  }
}

function create(tag: ContainerTag, key: string, node: Members, place: Place): unknown {
  try {
    return tag.create(node[key], place);
  } catch (cause) {
    throw decodingFailure(key.replace(TYPE_PREFIX, ''), cause, place);
  }
}

/** A bare integer that is the text of a double, such as 1e20 written out, was a number: bigints have a tag. */
function restoreDouble(value: unknown): unknown {
  return typeof value === 'bigint' && String(Number(value)) === String(value) ? Number(value) : value;
}

function unescapeKeys(node: Members, place: Place): Members {
  if (Object.hasOwn(node, VERSION)) throw versionError(place);
  const pairs = Object.entries(node).map(([key, value]): [string, unknown] => {
    if (key.charCodeAt(0) !== DOLLAR) return [key, value];
    if (key.charCodeAt(1) === DOLLAR) return [key.slice(1), value];
    throw malformed(`The tag ${excerpt(key)} has other members beside it`, place, 'If it is data, double its $.');
  });
  return toObject(pairs, true);
}

function versionError(place: Place): JsonError {
  const remedy = 'This release reads version 1: upgrade jsonwright.';
  return new JsonError('unknown-type', 'Found a later version of the tagged format', { remedy, path: place.path });
}
