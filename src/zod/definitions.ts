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

export function isPreprocess({ in: input }: core.$ZodPipeDef): boolean {
  return input._zod.def.type === 'transform';
}

/** Whether its value may be `undefined`, which JSON has no word for. */
export function mayBeUndefined(schema: Schema): boolean {
  const def = definitionOf(schema);
  if (def.type === 'union') return def.options.some(mayBeUndefined);
  if (def.type === 'nullable' || def.type === 'readonly' || def.type === 'catch') return mayBeUndefined(def.innerType);
  return schema._zod.optout === 'optional' || def.type === 'void' || schema._zod.values?.has(undefined) === true;
}
