// Reading zod's definitions, as both the wire schema and the JSON Schema do.

import type * as core from 'zod/v4/core';
import type { Class } from './forms/classes.js';

export type Schema = core.$ZodType;
export type Definition = core.$ZodTypes['_zod']['def'];

export function definitionOf(schema: Schema): Definition {
  return schema._zod.def as Definition;
}

/** The definitions of a schema's checks. A format such as `z.int()` is a check itself. */
export function checksOf(schema: Schema): Record<string, unknown>[] {
  const { def } = schema._zod;
  return [def, ...(def.checks ?? []).map((check) => check._zod.def)] as unknown as Record<string, unknown>[];
}

/** The class that `z.date()` or `z.instanceof()` asks for. Zod keeps it on the schema that was refined. */
export function classOf(schema: Schema): Class | undefined {
  if (schema._zod.def.type === 'date') return Date;
  for (let link: Schema | undefined = schema; link; link = link._zod.parent) {
    if (link._zod.bag.Class) return link._zod.bag.Class as Class;
  }
  return undefined;
}

/** The schema of the elements, for one that reads a list of any length. */
export function elementOf(schema: Schema): Schema | undefined {
  const def = definitionOf(schema);
  if (def.type === 'tuple') return def.rest ?? undefined;
  return def.type === 'array' ? def.element : def.type === 'set' ? def.valueType : undefined;
}

const isUntyped = (schema: Schema): boolean => /^(any|unknown)$/.test(schema._zod.def.type);

/** Whether it is a pipe's second schema that stands for the JSON, since the first is a function or takes anything. */
export function isSecondOnWire(def: core.$ZodPipeDef): boolean {
  return (
    def.in._zod.def.type === 'transform' ||
    (isUntyped(def.in) && !def.transform && def.out._zod.def.type !== 'transform')
  );
}

/** Whether its result may hold parts of the document that it had no say in. */
export function passesJsonOn(schema: Schema): boolean {
  const def = definitionOf(schema);
  if (def.type === 'pipe')
    return !def.transform && passesJsonOn(def.out._zod.def.type === 'transform' ? def.in : def.out);
  if ('innerType' in def) return passesJsonOn(def.innerType);
  if (def.type === 'union') return def.options.some(passesJsonOn);
  return /^(any|unknown|custom|object|array|tuple|record|set|map|intersection|lazy)$/.test(def.type);
}

/** Whether it is the union of `z.json()`, which zod gives no name. */
export function isJsonUnion({ options }: core.$ZodUnionDef): boolean {
  const hasItsTypes = (list: readonly Schema[] = []): boolean =>
    list.map((option) => option._zod.def.type).join() === 'string,number,boolean,null,array,record';
  if (!hasItsTypes(options) || checksOf(options[1] as Schema).some(({ check }) => check)) return false;
  const { innerType } = ((options[4] as core.$ZodArray)._zod.def.element as core.$ZodLazy)._zod;
  return hasItsTypes((innerType as core.$ZodUnion | undefined)?._zod.def.options);
}

/** Whether a member of this schema may be left out, as one that is `undefined` is. */
export function mayBeAbsent(schema: Schema): boolean {
  return schema._zod.optin !== undefined || mayBeUndefined(schema) || isUntyped(schema);
}

/** Whether its value may be `undefined`, which JSON has no word for. */
export function mayBeUndefined(schema: Schema): boolean {
  const def = definitionOf(schema);
  if (def.type === 'union') return def.options.some(mayBeUndefined);
  if (def.type === 'nullable' || def.type === 'readonly' || def.type === 'catch') return mayBeUndefined(def.innerType);
  return schema._zod.optout === 'optional' || def.type === 'void' || schema._zod.values?.has(undefined) === true;
}
