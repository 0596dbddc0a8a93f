import { JsonError, type Type } from '../../index.js';
import {
  type DialectCall,
  decodeAs,
  decodeTree,
  isPlainObject,
  malformed,
  type Place,
  typeName,
} from '../../kit/index.js';
import { type JsonwebOptions, TYPE_KEY, type TypeReference } from './options.js';

type Call = DialectCall<JsonwebOptions>;

function registered(reference: TypeReference, option: string, { types }: Call): Type {
  const type = types.find(({ name, class: target }) => name === reference || target === reference);
  if (type) return type;
  const name = typeof reference === 'string' ? reference : reference.name;
  const remedy = 'Register it with defineType, in the option types.';
  throw new JsonError('option', `The option '${option}' names the unknown type ${name}`, { remedy });
}

function mismatch(expected: string, value: unknown, place: Place): JsonError {
  const message = `Expected ${expected} but found ${typeName(value)}`;
  const remedy = 'If the document has no __type__, set asType.';
  return new JsonError('validation', message, { remedy, path: place.path, issues: [{ path: place.path, message }] });
}

function ensure(value: unknown, expected: NonNullable<JsonwebOptions['ensureType']>, call: Call, place: Place): void {
  if (typeof expected === 'object') {
    if (!Array.isArray(value)) throw mismatch('a list', value, place);
    for (const [index, element] of value.entries()) ensure(element, expected[0], call, place.child(index));
    return;
  }
  const type = typeof expected === 'string' ? registered(expected, 'ensureType', call) : undefined;
  const target = (type?.class ?? expected) as typeof Object;
  if (!(type?.test ? type.test(value) : value instanceof target))
    throw mismatch(type?.name ?? target.name, value, place);
}

export function decode(json: unknown, call: Call, root: Place): unknown {
  const { asType, ensureType } = call.options;
  if (asType) {
    const { name } = registered(asType, 'asType', call);
    for (const object of Array.isArray(json) ? json : [json])
      if (isPlainObject(object) && !Object.hasOwn(object, TYPE_KEY)) object[TYPE_KEY] = name;
  }
  const value = decodeTree(json, call, root, {
    object(object, place) {
      if (!Object.hasOwn(object, TYPE_KEY)) return object;
      const { [TYPE_KEY]: name, ...members } = object;
      if (typeof name !== 'string') throw malformed(`Expected a name in ${TYPE_KEY}`, place);
      return decodeAs(name, members, call, place);
    },
  });
  if (ensureType) ensure(value, ensureType, call, root);
  return value;
}
