import { stringify } from '../../index.js';
import {
  ByteBudget,
  type DialectCall,
  decodeAs,
  decodeTree,
  findType,
  isPlainObject,
  kindOf,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import { type Reading, readLiteral } from './read-literals.js';
import { UNCHANGED } from './read-times.js';
import { type Context, type JsonLdOptions, RDF_VALUE, XSD } from './vocabulary.js';

export function decodeDocument(json: unknown, call: DialectCall<JsonLdOptions>, root: Place): unknown {
  const context = call.options['@context'];
  const prefixes = xsdPrefixes([context, isPlainObject(json) ? json['@context'] : undefined].flat());
  const reading: Reading = { call, budget: new ByteBudget(call.limits.bytes) };
  return decodeTree(context === undefined ? json : withoutContext(json, context), call, root, {
    enter(container, place) {
      // Term definitions and JSON literals use the same keywords for other things.
      const isOpaque = place.step === '@context' || (container as Members)['@type'] === '@json';
      return isOpaque ? container : undefined;
    },
    object(object, place) {
      const type = object['@type'];
      const name = Array.isArray(type) && type.length === 1 ? type[0] : type;
      if (typeof name !== 'string') return object;
      if (findType(name, call)) return decodeAs(name, payloadOf(object), call, place);
      const namespace = name.startsWith(XSD) ? XSD : name.slice(0, name.indexOf(':') + 1);
      if (!prefixes.has(namespace) || !hasOnly(object, '@type', '@value')) return object;
      const text = lexicalForm(object['@value'], place);
      const value = text === undefined ? UNCHANGED : readLiteral(name.slice(namespace.length), text, place, reading);
      return value === UNCHANGED ? object : value;
    },
  });
}

function hasOnly(object: Members, ...keys: string[]): boolean {
  return keys.every((key) => Object.hasOwn(object, key)) && Object.keys(object).length === keys.length;
}

/** What may stand before a datatype's local name. `xsd:` does by custom, unless a context says otherwise. */
function xsdPrefixes(contexts: readonly unknown[]): Set<string> {
  const prefixes = new Set([XSD, 'xsd:']);
  for (const [term, definition] of contexts.filter(isPlainObject).flatMap(Object.entries)) {
    if ((isPlainObject(definition) ? definition['@id'] : definition) === XSD) prefixes.add(`${term}:`);
    else prefixes.delete(`${term}:`);
  }
  return prefixes;
}

/** Undoes what the writer did for this context. Any other context is part of the data. */
function withoutContext(json: unknown, context: Context): unknown {
  if (!isPlainObject(json) || !Object.hasOwn(json, '@context')) return json;
  if (stringify(json['@context'], { sortKeys: true }) !== stringify(context, { sortKeys: true })) return json;
  if (hasOnly(json, '@context', '@graph')) return json['@graph'];
  delete json['@context'];
  return json;
}

function payloadOf({ '@type': _, ...members }: Members): unknown {
  if (hasOnly(members, RDF_VALUE)) return members[RDF_VALUE];
  return hasOnly(members, '@value') ? members['@value'] : members;
}

/** JSON-LD also allows a number or a boolean as the value, and null for none. */
function lexicalForm(value: unknown, place: Place): string | undefined {
  if (value === null) return undefined;
  const kind = kindOf(value);
  if (kind === 'object' || kind === 'array') throw malformed('The @value of a typed literal is no scalar', place);
  return String(value);
}
