import { JsonError } from '../../index.js';
import {
  ByteBudget,
  type DialectCall,
  decodingFailure,
  excerpt,
  type Members,
  malformed,
  type Place,
  toObject,
  unknownType,
} from '../../kit/index.js';
import { BINARY_TAGS } from './binary.js';
import { COLLECTION_TAGS } from './collections.js';
import { ERROR_TAGS } from './errors.js';
import { TYPE_PREFIX, tagOfType } from './registered.js';
import { SCALAR_TAGS } from './scalars.js';
import { SCIENTIFIC_TAGS } from './scientific.js';
import { type ContainerTag, DOLLAR, type Reading, type Tag, VERSION } from './tag.js';
import { TEMPORAL_TAGS } from './temporal.js';

const TAGS = new Map(
  Object.entries({
    ...SCALAR_TAGS,
    ...COLLECTION_TAGS,
    ...ERROR_TAGS,
    ...BINARY_TAGS,
    ...TEMPORAL_TAGS,
    ...SCIENTIFIC_TAGS,
  }),
);

/** Finds and runs the tags of one document. What they throw gets the tag's name and the path. */
export class TagReader implements Reading {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
  private typeTags: Map<string, Tag> | undefined;

  constructor(call: DialectCall) {
    this.call = call;
    this.budget = new ByteBudget(call.limits.bytes);
  }

  find(key: string, place: Place): Tag {
    const known = TAGS.get(key) ?? this.typeTags?.get(key);
    if (known) return known;
    if (key === VERSION) throw versionError(place);
    if (!key.startsWith(TYPE_PREFIX)) throw unknownType(key, place);
    const tag = tagOfType(key, this.call, place);
    this.typeTags ??= new Map();
    this.typeTags.set(key, tag);
    return tag;
  }

  create(tag: ContainerTag, key: string, payload: unknown, place: Place): unknown {
    try {
      return tag.create(payload, place);
    } catch (cause) {
      throw decodingFailure(key.replace(TYPE_PREFIX, ''), cause, place);
    }
  }

  /** `shell` is the result of `create`, if that was called before. */
  build(tag: Tag, key: string, payload: unknown, place: Place, shell?: unknown): unknown {
    try {
      if ('decode' in tag) return tag.decode(payload, place, this);
      const container = shell ?? tag.create(payload, place);
      tag.fill(container, payload, place, this);
      return container;
    } catch (cause) {
      throw decodingFailure(key.replace(TYPE_PREFIX, ''), cause, place);
    }
  }
}

export function unescapeKeys(node: Members, place: Place): Members {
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
