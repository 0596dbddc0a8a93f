import {
  contents,
  defineMember,
  isPlainObject,
  localPrototype,
  type Mark,
  type Members,
  malformed,
  slot,
  tag,
} from '../../kit/index.js';
import type { ContainerTag, Tags } from './tag.js';

const CLASSES: readonly { readonly name: string; readonly prototype: Error }[] = [
  Error,
  AggregateError,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
];

/** The members that errors keep out of sight. The stack is not among them: it tells strangers about the server. */
const HIDDEN = ['name', 'message', 'cause', 'errors'] as const;

function nearestClass(error: Error): string {
  for (let link = Object.getPrototypeOf(error); link; link = Object.getPrototypeOf(link)) {
    const prototype = localPrototype(link);
    const found = CLASSES.find((candidate) => candidate.prototype === prototype);
    if (found) return found.name;
  }
  return 'Error';
}

export function encodeError(error: Error): Mark {
  const className = nearestClass(error);
  const fields = new Map(Object.entries(error));
  const payload: Members = { class: className };
  for (const key of HIDDEN) {
    const value = error[key as keyof Error];
    const isUsual =
      key === 'name' ? value === className : key === 'message' ? value === '' : !Object.hasOwn(error, key);
    if (!isUsual && !fields.has(key)) payload[key] = slot(value, key);
  }
  if (fields.size > 0) payload.fields = contents(fields);
  return tag('$error', payload);
}

const errorTag: ContainerTag<Error> = {
  create(payload, place) {
    const found = isPlainObject(payload) && CLASSES.find(({ name }) => name === payload.class);
    if (!found) throw malformed('Expected the name of a built-in class in $error', place);
    return Object.setPrototypeOf(new Error(), found.prototype);
  },
  fill(error, payload, place) {
    const { class: _, fields = {}, ...hidden } = payload as Members;
    if (!isPlainObject(fields) || Object.keys(hidden).some((key) => !(HIDDEN as readonly string[]).includes(key))) {
      throw malformed('Unexpected members in $error', place);
    }
    for (const [key, value] of Object.entries(hidden)) {
      Object.defineProperty(error, key, { value, writable: true, configurable: true });
    }
    for (const [key, value] of Object.entries(fields)) defineMember(error, key, value);
  },
};

export const ERROR_TAGS: Tags = { $error: errorTag };
