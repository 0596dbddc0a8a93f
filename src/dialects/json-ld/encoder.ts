import { JsonError, type Type, toJson } from '../../index.js';
import {
  contents,
  type DialectCall,
  type Encoder,
  encodeBase64,
  isNumberText,
  isPlainObject,
  type Kind,
  kindOf,
  type Mark,
  type Members,
  type Place,
  slot,
  tagOf,
  toBytes,
  verbatim,
} from '../../kit/index.js';
import { plainDecimal } from '../common/numbers/digits.js';
import { type Context, isSameContext, type JsonLdOptions, RDF_VALUE, typedLiteral } from './vocabulary.js';
import { timeLiteral } from './write-times.js';

/** What is written as a collection or by its fields, and so can stand under `@graph`. */
const GRAPH_KINDS: readonly Kind[] = ['map', 'set', 'iterable', 'async-iterable', 'instance', 'error'];
/** With one of these keys, a type's form would not be read back as the members of its node. */
const TAKEN_KEYS = ['@type', '@value', RDF_VALUE, 'toJSON'];

export function createEncoder(call: DialectCall<JsonLdOptions>): Encoder {
  const { '@context': context, fallback } = call.options;
  let isContextWritten = context === undefined;
  /** True once, for the first value at the root that can carry the context. */
  const takesContext = (place: Place): boolean => {
    if (isContextWritten || place.parent) return false;
    isContextWritten = true;
    return true;
  };
  const asGraph = (value: object): Mark => verbatim({ '@context': context, '@graph': contents(value) });

  const encoder: Encoder = {
    tag(type, encoded, _value, place) {
      if (type.decimal && isInValue(place)) return undefined;
      if (type.decimal) return isNumberText(String(encoded)) ? decimalLiteral(String(encoded), call) : undefined;
      const node = nodeOf(type, encoded);
      return node && takesContext(place) ? withContext(node, context as Context) : node;
    },
    encode(value, kind, place) {
      if ((typeof value === 'bigint' || kind === 'json-number') && isInValue(place)) return value;
      const literal = literalOf(value, kind, call);
      if (literal || isContextWritten || place.parent) return literal ?? value;
      if (!GRAPH_KINDS.includes(kind) || convertsItself(value as object)) return value;
      const replacement = kind === 'instance' ? fallback?.(value, place) : undefined;
      if (replacement !== undefined && replacement !== value) return replacement;
      return takesContext(place) ? asGraph(value as object) : value;
    },
  };
  // Only with a context, since a `visit` keeps plain data off the writer's fast path.
  if (context !== undefined) {
    encoder.visit = (value, place) => {
      if (isContextWritten || place.parent) return undefined;
      const kind = kindOf(value);
      const isPlain = (kind === 'object' || kind === 'array') && !convertsItself(value);
      if (!isPlain || call.types.some((type) => type.test?.(value)) || !takesContext(place)) return undefined;
      return kind === 'array' ? asGraph(value) : withContext(value as Members, context);
    };
  }
  return encoder;
}

function convertsItself(value: object): boolean {
  return toJson in value || typeof (value as { toJSON?: unknown }).toJSON === 'function';
}

/** A node's own context comes after the caller's, and so wins. */
function withContext({ '@context': own, ...members }: Members, context: Context): Members {
  return { '@context': verbatim(own === undefined ? context : joinContexts(context, own)), ...members };
}

/** A node that was read with both has both already, and would gain another on each round. */
function joinContexts(context: Context, own: unknown): unknown {
  const first = [context].flat();
  return isSameContext([own].flat().slice(0, first.length), first) ? own : [context, own].flat();
}

/** A `@value` cannot hold a typed literal, so an exact number stays bare there. */
function isInValue(place: Place): boolean {
  for (let link: Place | undefined = place; link; link = link.parent) if (link.step === '@value') return true;
  return false;
}

function nodeOf(type: Type, encoded: unknown): Members | undefined {
  const hasMembers = isPlainObject(encoded) && !TAKEN_KEYS.some((key) => Object.hasOwn(encoded, key));
  // A type that only restyles a value, and cannot be read back, is no class of things.
  if (!type.decode && !(type.class && hasMembers)) return undefined;
  return { '@type': verbatim(type.name), ...(hasMembers ? encoded : { [RDF_VALUE]: slot(encoded) }) };
}

function literalOf(value: unknown, kind: Kind, call: DialectCall): Mark | undefined {
  if (typeof value === 'bigint') return typedLiteral('integer', String(value));
  if (typeof value === 'number')
    return typedLiteral('double', value === 0 ? '-0.0E0' : String(value).replace('Infinity', 'INF'));
  if (kind === 'json-number') return decimalLiteral(String(value), call);
  if (kind === 'date' || kind === 'temporal') return timeLiteral(value, kind);
  if (kind === 'url') return typedLiteral('anyURI', String(value));
  const isBytes = kind === 'array-buffer' || kind === 'data-view' || tagOf(value) === 'Uint8Array';
  return isBytes ? typedLiteral('base64Binary', encodeBase64(toBytes(value) as Uint8Array)) : undefined;
}

function decimalLiteral(literal: string, { limits }: DialectCall): Mark {
  const text = plainDecimal(literal, limits.digits);
  if (text !== undefined) return typedLiteral('decimal', text);
  const remedy = 'An xsd:decimal has no exponent. Raise limits.digits to write it.';
  throw new JsonError('limit', `A decimal has more than ${limits.digits} digits`, { remedy });
}
