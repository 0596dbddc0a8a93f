import { JsonError, type Type } from '../../index.js';
import {
  type DialectCall,
  decodeAs,
  decodeTree,
  excerpt,
  findType,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  typeName,
} from '../../kit/index.js';
import { isExcludedKey } from '../common/python/hooks.js';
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

function isReadOnly(instance: object, key: string): boolean {
  for (let owner = instance; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return property.get !== undefined && property.set === undefined;
  }
  return false;
}

/** As a parameter of the constructor in jsonweb, a listed field needs a member or a default, unless it is never written. */
function checkFields(type: Type, members: Members, instance: unknown, { options }: Call, place: Place): void {
  if (!type.fields || options.excludeNulls || options.exclude?.nulls || options.exclude?.empty) return;
  const isWritten = (key: string): boolean =>
    !type.exclude?.includes(key) && !options.suppress?.includes(key) && !isExcludedKey(key, options);
  const built: Members = Object(instance);
  const missing = type.fields.find(
    (key) => !Object.hasOwn(members, key) && isWritten(key) && !isReadOnly(built, key) && built[key] === undefined,
  );
  if (missing === undefined) return;
  const remedy = "If it is optional, give it a default, such as null, in the type's create.";
  throw malformed(`The ${type.name} has no member ${excerpt(missing)}`, place, remedy);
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
      const instance = decodeAs(name, members, call, place);
      checkFields(findType(name, call) as Type, members, instance, call, place);
      return instance;
    },
  });
  if (ensureType) ensure(value, ensureType, call, root);
  return value;
}
