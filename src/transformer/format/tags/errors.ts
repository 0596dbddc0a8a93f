import { refused } from '../../../codec/dialect.js';
import { localPrototype } from '../../../codec/kinds.js';
import { defineMember, errorMembers, type Members } from '../../../codec/members.js';
import { contents, slot, verbatim } from '../../../codec/write/marks.js';
import { isData, isText, type Payload, type Tag } from './tag.js';

const CLASSES = /^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;

/** The members that come back out of sight. The stack is never written: it tells strangers about the server. */
const HIDDEN = ['name', 'message', 'cause', 'errors'];

function prototypeOf(name: unknown): object | false {
  return isText(name) && CLASSES.test(name) && (globalThis as Payload)[name].prototype;
}

function nearestClass(link: object): string {
  const prototype = Object.getPrototypeOf(link);
  if (!prototype) return 'Error';
  const name = prototype.constructor?.name;
  return localPrototype(prototype) === prototypeOf(name) ? name : nearestClass(prototype);
}

export function encodeError(error: Error): unknown {
  // Its fields are the request, credentials and all. Refused whole, it gives no option a way to write part of them.
  if ((error as Payload).isAxiosError && (error as Payload).config) return refused;
  const fields = new Map(Object.entries(error));
  const payload: Members = { class: nearestClass(error) };
  for (const [key, value] of Object.entries(errorMembers(error))) {
    const isUsual = key === 'name' ? value === payload.class : key === 'message' && value === '';
    if (isUsual || fields.has(key)) continue;
    if (HIDDEN.includes(key)) payload[key] = slot(value, key);
    else fields.set(key, value);
  }
  if (fields.size > 0) payload.fields = contents(fields);
  return verbatim({ $error: payload });
}

export const errorTag: Tag = {
  accepts: (written) =>
    isData(written, ['class', 'fields', ...HIDDEN]) &&
    prototypeOf(written.class) &&
    (written.fields === undefined || isData(written.fields)),
  create: (written) => Object.setPrototypeOf(new Error(), prototypeOf(written.class) as object),
  fill(error, { class: _, fields = {}, ...hidden }) {
    for (const [key, value] of Object.entries(hidden)) {
      Object.defineProperty(error, key, { value, writable: true, configurable: true });
    }
    for (const [key, value] of Object.entries(fields)) defineMember(error, key, value);
  },
};
