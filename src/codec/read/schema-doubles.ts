// A real with more digits than a double keeps is read as a `JsonNumber`. A schema that wants a number gets the
// nearest double instead. The definitions of zod and Valibot tell where beforehand; any schema's issues tell afterwards.

import { JsonNumber } from '../../text/numbers/json-number.js';
import { isPlainObject } from '../members.js';

export type Holder = Record<string, unknown>;

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What the options of a union found: `issues` in Valibot, `errors` in zod and ArkType. */
interface UnionIssue extends SchemaIssue {
  readonly issues?: readonly SchemaIssue[];
  readonly errors?: readonly (SchemaIssue | readonly SchemaIssue[])[];
  readonly code?: string;
}

/** A schema of zod or Valibot, or its definition. */
// biome-ignore lint/suspicious/noExplicitAny: each kind of schema has members of its own
type Definition = any;

/** The kinds that have no use for a `JsonNumber`. Any other, such as `unknown`, might keep its digits. */
const CLOSED_TYPE = /^(number|string|boolean|null|literal|enum|array|tuple|record)|object/;
/** A function that makes new schemas for each level can double the options at each. */
const MOST_OPTIONS = 1000;
/** The elements of a longer list are taken to have one schema. */
const LONGEST_TUPLE = 50;

/** False only if there is none. It gives up after so many values, since a dialect's may form a cycle. */
export function mayHoldJsonNumber(root: unknown, most: number): boolean {
  const pending = [root];
  const add = (member: unknown): unknown => typeof member === 'object' && pending.push(member);
  while (pending.length > 0) {
    const value = pending.pop() as Holder;
    most -= Array.isArray(value) ? value.length : 1;
    if (value instanceof JsonNumber || most < 0) return true;
    if (Array.isArray(value)) value.forEach(add);
    else if (isPlainObject(value)) for (const key in value) add(value[key]);
  }
  return false;
}

/** Rounds the reals of `top['']` that this schema of zod or Valibot would not take as they are. */
export function roundByDefinition(top: Holder, schema: Definition): void {
  const containers = new Map<Holder, Definition[]>([[top, [{ item: schema }]]]);
  for (const [holder, parents] of containers) {
    for (const [key, value] of Object.entries(holder)) {
      if (typeof value !== 'object') continue;
      const options = closedOptions(new Set(parents.map((parent) => memberSchema(parent, key))));
      if (options.length > 0 && !round(holder, key) && (Array.isArray(value) || isPlainObject(value)))
        containers.set(value as Holder, options);
    }
  }
}

function memberSchema(parent: Definition, key: string): Definition {
  const named = (parent.shape ?? parent.entries ?? parent.items)?.[key];
  // A loose container passes other members on, as a schema of an unknown kind might.
  if (named || /loose/.test(parent.type + parent.mode)) return named ?? {};
  return parent.element ?? parent.item ?? parent.valueType ?? parent.value ?? parent.rest ?? parent.catchall;
}

/** The definitions that a value may meet, inside wrappers and unions. None, unless all are closed. */
function closedOptions(schemas: Set<Definition>): Definition[] {
  const options: Definition[] = [];
  for (const schema of schemas) {
    if (!schema) continue;
    const def = schema._zod?.def ?? schema;
    // A lazy schema that takes the input must not meet one that was never meant for it.
    const inner = def.innerType ?? def.wrapped ?? def.in ?? def.options ?? (def.getter?.length === 0 && def.getter());
    if (inner && schemas.size < MOST_OPTIONS) for (const option of [inner].flat()) schemas.add(option);
    else if (CLOSED_TYPE.test(def.type) && !def.coerce) options.push(def);
    else return [];
  }
  return options;
}

/** Rounds each real that an issue points at, below `top[topKey]`. Says if there was one. */
export function roundByIssues(issues: readonly UnionIssue[], top: Holder, topKey: string): boolean {
  let hasRounded = false;
  for (const issue of issues) {
    let holder = top;
    let key = topKey;
    for (const step of stepsOf(issue)) {
      holder = memberOf(holder, key) as Holder;
      key = step;
    }
    if (round(holder, key)) {
      hasRounded = true;
      // A union of ArkType reports one element at a time.
      if (+key > LONGEST_TUPLE && Array.isArray(holder)) for (const index in holder) round(holder, index);
    }
    // Inside a union of ArkType, paths still start from the top.
    if (issue.code === 'union') [holder, key] = [top, topKey];
    if (roundByIssues([issue.errors ?? issue.issues ?? []].flat(2), holder, key)) hasRounded = true;
  }
  return hasRounded;
}

export function stepsOf({ path = [] }: SchemaIssue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

/** With `objects: 'map'`, an object is a Map. */
function memberOf(holder: Holder, key: string): unknown {
  return holder instanceof Map ? holder.get(key) : holder?.[key];
}

function round(holder: Holder, key: string): boolean {
  const value = memberOf(holder, key);
  if (!(value instanceof JsonNumber && hasDouble(value))) return false;
  return holder instanceof Map ? !!holder.set(key, +value) : Reflect.set(holder, key, +value);
}

/** False for an integer that a double might change, and for a number that would become infinite or zero. */
function hasDouble(number: JsonNumber): boolean {
  if (+number === 0) return !/^[-0.]*[1-9]/.test(number.text);
  return Math.abs(+number) < (/^-?\d+(\.0+)?$/.test(number.text) ? 2 ** 53 : Infinity);
}
