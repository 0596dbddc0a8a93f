import {
  ByteBudget,
  type DialectCall,
  decodeAs,
  decodeTree,
  findType,
  isNumberText,
  isPlainObject,
  kindOf,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import { plainDecimal } from '../common/numbers/digits.js';
import { type Reading, readLiteral } from './read-literals.js';
import { UNCHANGED } from './read-times.js';
import { type Context, isSameContext, type JsonLdOptions, RDF_VALUE, XSD } from './vocabulary.js';

export function decodeDocument(json: unknown, call: DialectCall<JsonLdOptions>, root: Place): unknown {
  const context = call.options['@context'];
  const prefixes = xsdPrefixes([context, isPlainObject(json) ? json['@context'] : undefined].flat());
  const reading: Reading = { call, budget: ByteBudget.of(call, root, json) };
  const [tree, top] = withoutContext(json, context, root);
  /** The fields of registered classes. A `@type` among them is data. */
  const records = new Set<unknown>();
  return decodeTree(tree, call, top, {
    enter(container, place) {
      const { '@type': type, [RDF_VALUE]: form } = container as Members;
      if (form && typeof type === 'string' && findType(type, call)?.byFields && wraps(container as Members, RDF_VALUE))
        records.add(form);
      // Term definitions and JSON literals use the same keywords for other things.
      const isOpaque = place.step === '@context' || type === '@json';
      return isOpaque ? container : undefined;
    },
    object(object, place) {
      const type = object['@type'];
      const name = Array.isArray(type) && type.length === 1 ? type[0] : type;
      if (typeof name !== 'string' || records.has(object)) return object;
      if (findType(name, call)) return decodeAs(name, payloadOf(object), call, place);
      const namespace = name.startsWith(XSD) ? XSD : name.slice(0, name.indexOf(':') + 1);
      if (!prefixes.has(namespace) || !hasOnly(object, '@type', '@value')) return object;
      const datatype = name.slice(namespace.length);
      const text = lexicalForm(object['@value'], datatype, reading, place);
      const value = text === undefined ? UNCHANGED : readLiteral(datatype, text, place, reading);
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
function withoutContext(json: unknown, context: Context | undefined, root: Place): [unknown, Place] {
  if (context === undefined || !isPlainObject(json) || !isSameContext(json['@context'], context)) return [json, root];
  if (hasOnly(json, '@context', '@graph')) return [json['@graph'], root.child('@graph')];
  delete json['@context'];
  return [json, root];
}

/** Whether all of a node's form is under `key`. A root keeps its context unless the reader was given the same. */
function wraps(node: Members, key: string): boolean {
  return hasOnly(node, '@type', key) || hasOnly(node, '@context', '@type', key);
}

function payloadOf(node: Members): unknown {
  if (wraps(node, RDF_VALUE)) return node[RDF_VALUE];
  const { '@type': _, ...members } = node;
  return wraps(node, '@value') ? node['@value'] : members;
}

/** JSON-LD also allows a number or a boolean as the value, and null for none. */
function lexicalForm(value: unknown, datatype: string, { call, budget }: Reading, place: Place): string | undefined {
  if (value === null) return undefined;
  const kind = kindOf(value);
  if (kind === 'object' || kind === 'array') throw malformed('The @value of a typed literal is no scalar', place);
  const text = String(value);
  // `String` gives 0.0000001 an exponent, which only the floating datatypes allow.
  const needsPlainDigits = typeof value !== 'string' && /decimal|integer/i.test(datatype) && isNumberText(text);
  const plain = (needsPlainDigits && plainDecimal(text, call.limits.digits)) || text;
  budget.spendValues(Math.max(0, plain.length - text.length), place, 1);
  return plain;
}
