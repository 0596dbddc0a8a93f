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
import { type JsonwebOptions, requiredFields, TYPE_KEY, type TypeReference, UNDEFINED_KEY } from './options.js';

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

/** A field that has no member needs a default, as a parameter of the constructor does in jsonweb. */
function readInstance({ [TYPE_KEY]: name, ...members }: Members, call: Call, place: Place): unknown {
  if (typeof name !== 'string') throw malformed(`Expected a name in ${TYPE_KEY}`, place);
  const type = findType(name, call);
  const undefinedFields = type?.fields && members[UNDEFINED_KEY];
  const absent = Array.isArray(undefinedFields) ? undefinedFields : [];
  if (absent.length > 0) delete members[UNDEFINED_KEY];
  const instance = decodeAs(name, members, call, place);
  const built: Members = Object(instance);
  const missing = requiredFields(type as Type, call.options).find(
    (key) =>
      !Object.hasOwn(members, key) && !absent.includes(key) && !isReadOnly(built, key) && built[key] === undefined,
  );
  if (missing === undefined) return instance;
  const remedy = "If it is optional, set allowMissing: true, or give it a default in the type's create.";
  throw malformed(`The ${name} has no member ${excerpt(missing)}`, place, remedy);
}

export function decode(json: unknown, call: Call, root: Place): unknown {
  const { asType, ensureType } = call.options;
  if (asType) {
    const { name } = registered(asType, 'asType', call);
    for (const object of Array.isArray(json) ? json : [json])
      if (isPlainObject(object) && !Object.hasOwn(object, TYPE_KEY)) object[TYPE_KEY] = name;
  }
  const value = decodeTree(json, call, root, {
    object: (object, place) => (Object.hasOwn(object, TYPE_KEY) ? readInstance(object, call, place) : object),
  });
  if (ensureType) ensure(value, ensureType, call, root);
  return value;
}
