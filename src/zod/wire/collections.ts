import * as z from 'zod';
import type * as core from 'zod/v4/core';
import { JsonNumber, parse } from '../../index.js';
import { excerpt, isNumberText, isPlainObject, spendOnKeys } from '../../kit/index.js';
import type { Binding } from '../binding.js';
import type { Schema } from '../definitions.js';
import { expected, Mismatch } from '../forms/form.js';
import { quotedLiteral } from '../forms/numbers.js';
import { MOST_ISSUES } from '../issues.js';
import { Describer, type KeyStyle } from '../json-schema/describer.js';
import { listNode } from './lists.js';
import { addIssues, type Context, call, fail, isWriting, node, type Payload, run, runOn, type Step } from './node.js';

type Entry = readonly [key: unknown, value: unknown];

const WORDS = new Map(Object.entries({ true: true, false: false, null: null }));

/** The budget is made only if it is needed. */
function spendOnBigints(keys: readonly unknown[]): void {
  if (keys.some((key) => typeof key === 'bigint')) spendOnKeys(keys, call.reading.budget, call.reading.place);
}

export function setNode(schema: Schema, element: Schema): Schema {
  const list = listNode(z.array(element));
  const step: Step = (payload, context) => {
    const given = payload.value;
    const writes = isWriting(context);
    if (given instanceof Set) payload.value = [...given];
    else if (writes || !Array.isArray(given))
      return fail(payload, expected(writes ? 'a Set' : 'an array', given), schema);
    const result = run(list, payload, context);
    if (!writes) spendOnBigints(result.value as unknown[]);
    if (!writes || call.binding.tags(Set)) result.value = new Set(result.value as unknown[]);
    return result;
  };
  return node(list, step);
}

export function mapNode(schema: Schema, keys: Schema, values: Schema, isFull: () => boolean): Schema {
  const styles = new WeakMap<Binding, KeyStyle>();
  const styleFor = (binding: Binding): KeyStyle => {
    const { keyType } = schema._zod.def as core.$ZodMapDef;
    if (!styles.has(binding)) styles.set(binding, new Describer(binding).keyStyle(keyType));
    return styles.get(binding) as KeyStyle;
  };

  /** A member's name as a string, or as the number, boolean or null that it spells. */
  const readName = (name: string, context: Context): Payload => {
    const style = WORDS.has(name) || isNumberText(name) ? styleFor(call.binding) : 'strings';
    // A schema for literals must not see the string, which `coerce` or `catch` would turn into another key.
    const asString = style === 'literals' ? undefined : runOn(keys, name, context);
    if (asString && (style === 'strings' || asString.issues.length === 0)) return asString;
    const literal = quotedLiteral(name, call.reading);
    return runOn(keys, literal === undefined ? WORDS.get(name) : new JsonNumber(literal), context);
  };

  const read = (payload: Payload, context: Context): Payload => {
    const json = payload.value;
    const entries = entriesOf(json);
    if (!entries) return fail(payload, expected('an object or a list of [key, value] pairs', json), schema);
    const hasNames = isPlainObject(json);
    const map = new Map<unknown, unknown>();
    const readKeys = keysOf(entries, (name) =>
      hasNames ? readName(name as string, context) : runOn(keys, name, context),
    );
    spendOnBigints(readKeys.map(({ value }) => value));
    for (const [index, key] of readKeys.entries()) {
      if (isFull()) break;
      const [name, member] = entries[index] as Entry;
      const value = runOn(values, member, context);
      if (key.issues.length === 0 && map.has(key.value)) fail(key, new Mismatch('An earlier entry has the same key'));
      addEntryIssues(payload, key, value, hasNames ? (name as string) : index);
      map.set(key.value, value.value);
    }
    payload.value = map;
    return payload;
  };

  const checkName = (key: Payload, name: string, names: Set<string>): void => {
    const { binding } = call;
    if (styleFor(binding) === 'strings' && !isWrittenAsString(key.value, binding))
      fail(key, new Mismatch(`The key ${excerpt(name)} would be read back as a string; give the keys one type`));
    else if (names.has(name)) fail(key, new Mismatch(`Two keys are both written ${excerpt(name)}`));
    names.add(name);
  };

  const write = (payload: Payload, context: Context): Payload => {
    const map = payload.value;
    if (!(map instanceof Map)) return fail(payload, expected('a Map', map), schema);
    const { binding } = call;
    const hasNames = !binding.tags(Map) && styleFor(binding) !== 'pairs';
    const entries: Entry[] = [];
    const names = new Set<string>();
    const written = (value: unknown): unknown => (hasNames ? (value ?? null) : value);
    for (const [given, member] of binding.keptEntries(map)) {
      if (isFull()) break;
      const key = runOn(keys, given, context);
      const value = runOn(values, member, context);
      const name = hasNames && key.issues.length === 0 ? nameOf(key.value, binding) : undefined;
      if (name !== undefined) checkName(key, name, names);
      addEntryIssues(payload, key, value, name ?? (hasNames ? String(given) : entries.length));
      entries.push([name ?? key.value, written(value.value)]);
    }
    payload.value = hasNames || binding.tags(Map) ? new Map(entries) : entries;
    return payload;
  };
  return node(schema, (payload, context) => (isWriting(context) ? write : read)(payload, context), [keys, values]);
}

/** It stops where the bad keys alone are issues enough. */
function keysOf(entries: readonly Entry[], read: (name: unknown) => Payload): Payload[] {
  const keys: Payload[] = [];
  let bad = 0;
  for (const [name] of entries) {
    const key = read(name);
    keys.push(key);
    if (key.issues.length > 0 && ++bad === MOST_ISSUES) break;
  }
  return keys;
}

function entriesOf(json: unknown): readonly Entry[] | undefined {
  if (json instanceof Map) return [...json];
  if (isPlainObject(json)) return Object.entries(json);
  // `findIndex` sees the holes that `every` skips.
  return Array.isArray(json) && json.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2) < 0
    ? json
    : undefined;
}

/** `step` is a member's name, or the index of a pair. */
function addEntryIssues(payload: Payload, key: Payload, value: Payload, step: string | number): void {
  if (key.issues.length) addIssues(payload, key, ...(typeof step === 'string' ? [step] : [step, 0]));
  if (value.issues.length) addIssues(payload, value, ...(typeof step === 'string' ? [step] : [step, 1]));
}

/** Only for pydantic does a schema that writes names also take other keys. */
function isWrittenAsString(key: unknown, { codec }: Binding): boolean {
  return typeof key === 'string' || codec.dialect !== 'pydantic' || codec.stringify(key)?.startsWith('"');
}

function nameOf(key: unknown, { codec }: Binding): string {
  if (typeof key !== 'object' || key === null) return String(key);
  const text = codec.stringify(key);
  return text.startsWith('"') ? parse<string>(text) : text;
}
