import type * as core from 'zod/v4/core';
import { isPlainObject } from '../../kit/index.js';
import { isJsonUnion, type Schema } from '../definitions.js';
import { Mismatch } from '../forms/form.js';
import { call, fail, node, type Payload, readingNode, rebuilt, run } from './node.js';
import { anyNumberNode, hasNumbers, matchValue } from './scalars.js';

/** `options` are the wire schemas of its options. `mayFitLoosely` says whether a value may fit one only with help. */
export function unionNode(schema: Schema, options: readonly Schema[], mayFitLoosely: boolean): Schema {
  const def = schema._zod.def as core.$ZodUnionDef & { discriminator?: string };
  if (isJsonUnion(def)) return rebuilt(schema, { options: options.with(1, anyNumberNode(def.options[1] as Schema)) });
  if (def.discriminator !== undefined)
    return discriminatedNode(rebuilt(schema, { options }), schema, def.discriminator);
  return mayFitLoosely ? rankedNode(schema, options) : rebuilt(schema, { options });
}

/** Zod looks the option up before any wire schema runs, so a number needs its type beforehand. */
function discriminatedNode(union: Schema, schema: Schema, key: string): Schema {
  const values = schema._zod.propValues?.[key];
  if (!values || !hasNumbers(values)) return union;
  return readingNode(union, (json) =>
    isPlainObject(json) && key in json && !values.has(json[key] as never)
      ? { ...json, [key]: matchValue(json[key], values) }
      : json,
  );
}

/** A union in which an option that fits only loosely comes after those that fit as they are. */
function rankedNode(schema: Schema, options: readonly Schema[]): Schema {
  let reserve: Payload | undefined;
  const unlessLoose = (option: Schema): Schema =>
    node(option, (payload, context) => {
      const before = call.reading.looseFits;
      const result = run(option, payload, context);
      const isSecondBest = call.reading.looseFits > before && result.issues.length === 0;
      call.reading.looseFits = before;
      if (!isSecondBest) return result;
      reserve ??= result;
      return fail({ value: result.value, issues: [] }, new Mismatch('It fits only loosely'));
    });
  const union = rebuilt(schema, { options: options.map(unlessLoose) });
  return node(union, (payload, context) => {
    const outer = reserve;
    reserve = undefined;
    try {
      const result = run(union, payload, context);
      if (!reserve || result.issues.length === 0) return result;
      call.reading.looseFits++;
      return reserve;
    } finally {
      reserve = outer;
    }
  });
}
