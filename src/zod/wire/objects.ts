import type * as core from 'zod/v4/core';
import { JsonNumber } from '../../index.js';
import { isPlainObject, kindOf, type Members, setMember } from '../../kit/index.js';
import type { Schema } from '../definitions.js';
import { expected } from '../forms/form.js';
import { type Context, call, fail, isWriting, memoOf, node, type Payload, run } from './node.js';

/** `unwritten` are the members that zod wants present although they may be `undefined`, which is never written. */
export function objectNode(object: Schema, unwritten: readonly string[]): Schema {
  const walksKeys = (object._zod.def as core.$ZodObjectDef).catchall !== undefined;
  return node(object, (payload, context) => {
    const json = payload.value;
    // To zod, a JsonNumber would pass for an object.
    if (json instanceof JsonNumber) payload.value = 0;
    // A dialect may have inflated it from a few bytes, and zod would take each index for a key.
    else if (walksKeys && ArrayBuffer.isView(json)) return fail(payload, expected('an object', json));
    else if (isWriting(context))
      return kindOf(json) === 'object' ? run(object, payload, context) : writeInstance(object, payload, context);
    else if (unwritten.length > 0 && isPlainObject(json) && !unwritten.every((key) => key in json)) {
      // One copy for each object: zod goes by identity to keep a recursive union from taking exponential time.
      const copies = memoOf<Members>(unwritten);
      if (!copies.has(json))
        copies.set(json, { ...Object.fromEntries(unwritten.map((key) => [key, undefined])), ...json });
      payload.value = copies.get(json);
      call.reading.looseFits++;
    }
    return run(object, payload, context);
  });
}

/** Zod copies the fields of an instance, also those that its type excludes or its `toJSON` hides. */
function writeInstance(object: Schema, payload: Payload, context: Context): Payload {
  const instance = payload.value as Members;
  if (typeof instance !== 'object' || instance === null || Array.isArray(instance))
    return run(object, payload, context);
  const { shape, catchall } = object._zod.def as core.$ZodObjectDef;
  const shown = catchall && call.binding.shownMembers(instance);
  if (shown) {
    for (const key of Object.keys(shape)) if (key in instance) setMember(shown, key, instance[key]);
    payload.value = shown;
  }
  const result = run(object, payload, context);
  for (const key of call.binding.typeOf(instance)?.exclude ?? []) delete (result.value as Members)[key];
  return result;
}
