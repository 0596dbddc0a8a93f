import { checkDepth, isPlainObject, type Members, type Place } from '../../kit/index.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { DONE, type References, type Target, UNREAD } from './references.js';
import { StandIns } from './stand-ins.js';
import { type ContainerTag, DOLLAR, REFERENCE, type Tag } from './tag.js';
import { type TagReader, unescapeKeys } from './tag-reader.js';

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

/** Decodes any document in place and without recursion: references, cycles, any depth. */
export class GraphDecoder {
  private readonly tags: TagReader;
  private readonly references: References | undefined;
  private standIns: StandIns | undefined;
  /** Fills that wait for the cycle that they are part of. */
  private readonly fills: (() => void)[] = [];
  private top: Visit | undefined;

  constructor(tags: TagReader, references?: References) {
    this.tags = tags;
    this.references = references;
  }

  /** Decodes a tree inside `depth` containers. */
  decode(json: object, place: Place, depth: number): unknown {
    let value = this.begin(json, place, depth);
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
    checkDepth(depth, this.tags.call, place);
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
    const tag = this.tags.find(key, place);
    const payload = node[key];
    if (target || typeof payload === 'object' || typeof payload === 'bigint')
      return this.push(node, keys, tag, place, depth, target);
    return this.tags.build(tag, key, payload, place, undefined);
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
      else if ('create' in tag)
        target.value = this.tags.create(tag, keys?.[0] as string, (container as Members)[keys?.[0] as string], place);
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
      const shell = 'create' in tag ? (target?.value ?? this.tags.create(tag, key, container[key], place)) : undefined;
      if (isInOpenCycle && (tag as ContainerTag).looksInside) {
        this.fills.push(() => this.tags.build(tag, key, container[key], place, shell));
        value = shell;
      } else {
        value = this.tags.build(tag, key, container[key], place, shell);
      }
    }
    if (target) {
      target.state = DONE;
      target.value = value;
    }
    return value;
  }
}
