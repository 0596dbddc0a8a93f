import * as core from 'zod/v4/core';
import { toPointer } from '../../kit/index.js';
import type { Binding } from '../binding.js';
import { classOf, definitionOf, isSecondOnWire, mayBeAbsent, mayBeUndefined, type Schema } from '../definitions.js';
import { ANY_DEPTH } from '../forms/arrays.js';
import type { JsonSchema } from '../forms/form.js';
import { describeBigint, describeScalar, describeSize, describeValues, typeOf } from './scalars.js';

/** The plain JSON that is written for a value of a schema; `undefined` if there is none. */
type Encode = (schema: Schema, value: unknown) => unknown;

/**
 * How a Map stands in JSON. As an object, its keys are `'strings'`, or `'literals'` such as `"1"` and `"true"`.
 * Keys that could not be told apart so, such as `1` and `"1"`, or that are containers, need `'pairs'`.
 */
export type KeyStyle = 'strings' | 'literals' | 'pairs';

const nullType = (): JsonSchema => ({ type: 'null' });

/** Describes what a model writes, in JSON Schema draft 2020-12. One describer makes one document. */
export class Describer {
  private readonly binding: Binding;
  private readonly encode: Encode | undefined;
  /** By name. One that is still being described is `undefined`. */
  private readonly definitions = new Map<string, JsonSchema | undefined>();
  /** The names of what is recursive or has an id. A lazy schema goes by its function, which copies of it share. */
  private readonly names = new Map<unknown, string>();
  private readonly open = new Set<unknown>();

  constructor(binding: Binding, encode?: Encode) {
    this.binding = binding;
    this.encode = encode;
  }

  document(schema: Schema): JsonSchema {
    const described = this.describe(schema);
    // Tools look for the root's type at the root.
    const root = described.$ref && Object.keys(described).length === 1 ? this.resolve(described.$ref as string) : null;
    const $defs = this.definitions.size ? { $defs: Object.fromEntries(this.definitions) } : undefined;
    return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...(root ?? described), ...$defs };
  }

  keyStyle(keys: Schema): KeyStyle {
    const types = new Set<unknown>();
    // pydantic reads no pairs as a dict. A name stays a string there if its type allows one.
    const mixed = this.binding.codec.dialect === 'pydantic' ? 'strings' : 'pairs';
    const options = new Set([this.describe(keys)]);
    for (const { type, $ref, anyOf, enum: values } of options) {
      if (type) types.add(type);
      else if ($ref) options.add(this.resolve($ref as string) ?? {});
      else if (anyOf) for (const option of anyOf as JsonSchema[]) options.add(option);
      else if (values) for (const value of values as unknown[]) types.add(typeOf(value));
      else return mixed;
    }
    if (types.has('object') || types.has('array')) return 'pairs';
    if (types.has('string') && types.size > 1) return mixed;
    return types.has('string') ? 'strings' : 'literals';
  }

  private resolve(ref: string): JsonSchema | undefined {
    return [...this.definitions].find(([name]) => refTo(name).$ref === ref)?.[1];
  }

  private newName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.definitions.has(name); count++) name = `${wanted}${count}`;
    this.definitions.set(name, undefined);
    return name;
  }

  private describe(schema: Schema): JsonSchema {
    const def = definitionOf(schema);
    const identity = def.type === 'lazy' ? def.getter : schema;
    const { id, ...meta } = core.globalRegistry.get(schema) ?? {};
    const known = this.names.get(identity);
    if (known !== undefined) return refTo(known);
    const isRecursive = this.open.has(identity);
    if (id || isRecursive) this.names.set(identity, this.newName(id ?? 'Node'));
    if (isRecursive) return refTo(this.names.get(identity) as string);

    this.open.add(identity);
    const json = { ...this.body(schema), ...meta };
    this.open.delete(identity);
    const name = this.names.get(identity);
    if (name === undefined) return json;
    this.definitions.set(name, json);
    return refTo(name);
  }

  private body(schema: Schema): JsonSchema {
    const { binding } = this;
    const def = definitionOf(schema);
    switch (def.type) {
      case 'string':
      case 'number':
      case 'template_literal':
        return describeScalar(schema);
      case 'boolean':
      case 'null':
        return { type: def.type };
      case 'bigint':
        return describeBigint(schema, binding);
      case 'nan':
        return describeValues([binding.written(NaN)], binding);
      case 'literal':
      case 'enum':
        return describeValues(schema._zod.values ?? [], binding);
      case 'never':
      case 'undefined':
      case 'void':
        return { not: {} };
      case 'date':
      case 'custom':
        return this.instance(schema);
      case 'object':
        return this.object(def);
      case 'array':
        return { type: 'array', items: this.element(def.element), ...describeSize(schema, 'Items') };
      case 'tuple':
        return this.tuple(def);
      case 'record':
        return this.record(def);
      case 'set':
        return binding.tags(Set) ? {} : this.set(schema, def);
      case 'map':
        return binding.tags(Map) ? {} : this.map(schema, def);
      case 'union':
        return { ['discriminator' in def ? 'oneOf' : 'anyOf']: def.options.map((option) => this.describe(option)) };
      case 'intersection':
        return { allOf: [def.left, def.right].map((side) => this.side(this.describe(side))) };
      case 'nullable':
        return { anyOf: [this.describe(def.innerType), nullType()] };
      case 'default':
      case 'prefault':
        return { ...this.describe(def.innerType), ...this.defaultOf(def) };
      case 'pipe':
        return this.describe(isSecondOnWire(def) ? def.out : def.in);
      case 'lazy':
        return this.describe((schema as core.$ZodLazy)._zod.innerType);
      default:
        return 'innerType' in def ? this.describe(def.innerType) : {};
    }
  }

  private instance(schema: Schema): JsonSchema {
    const form = classOf(schema) && this.binding.formOf(schema);
    const json = form ? this.binding.describe(form) : {};
    if (!json[ANY_DEPTH]) return json;
    const name = this.newName('NDArray');
    this.definitions.set(name, { anyOf: [json[ANY_DEPTH], { type: 'array', items: refTo(name) }] });
    return refTo(name);
  }

  /** In a list `undefined` is written as null. */
  private element(schema: Schema): JsonSchema {
    const json = this.describe(schema);
    return mayBeUndefined(schema) ? { anyOf: [json, nullType()] } : json;
  }

  private object({ shape, catchall }: core.$ZodObjectDef): JsonSchema {
    const members = Object.entries(shape);
    const required = members.filter(([, member]) => !mayBeAbsent(member)).map(([key]) => key);
    const properties = Object.fromEntries(members.map(([key, member]) => [key, this.describe(member)]));
    const json: JsonSchema = { type: 'object', properties, ...(required.length > 0 && { required }) };
    if (catchall) json.additionalProperties = catchall._zod.def.type === 'never' ? false : this.describe(catchall);
    return json;
  }

  /** One side of an intersection has no say in the keys that only the other knows. */
  private side(described: JsonSchema): JsonSchema {
    const json = (described.$ref && this.resolve(described.$ref as string)) || described;
    const { additionalProperties: values, propertyNames, ...open } = json as JsonSchema;
    const group = ['allOf', 'anyOf', 'oneOf'].find((keyword) => keyword in open);
    if (group) {
      const parts = open[group] as JsonSchema[];
      const opened = parts.map((part) => this.side(part));
      return opened.every((part, index) => part === parts[index]) ? described : { ...open, [group]: opened };
    }
    const { type: _, pattern, enum: names, ...otherRules } = (propertyNames ?? {}) as JsonSchema;
    const hasOtherRules = Object.keys(otherRules).length > 0;
    if (values === false || hasOtherRules) return open;
    if (names) return { ...open, properties: Object.fromEntries((names as string[]).map((name) => [name, values])) };
    return pattern ? { ...open, patternProperties: { [pattern as string]: values } } : described;
  }

  private tuple({ items, rest }: core.$ZodTupleDef): JsonSchema {
    const minItems = items.findLastIndex((item) => item._zod.optin === undefined) + 1;
    const prefix = items.length > 0 && { prefixItems: items.map((item) => this.element(item)) };
    const tail = rest ? { items: this.element(rest) } : { items: false, maxItems: items.length };
    return { type: 'array', ...prefix, minItems, ...tail };
  }

  private record(def: core.$ZodRecordDef): JsonSchema {
    const { keyType, valueType, mode, partial } = def as core.$ZodRecordDef & { mode?: string; partial?: boolean };
    if (mode === 'loose') return { type: 'object' };
    const names = [...(keyType._zod.values ?? [])].map(String);
    const json: JsonSchema = { type: 'object', additionalProperties: this.describe(valueType) };
    if (names.length) json.propertyNames = { enum: names };
    else if (this.keyStyle(keyType) === 'strings') json.propertyNames = this.describe(keyType);
    if (names.length && !partial && !mayBeAbsent(valueType)) json.required = names;
    return json;
  }

  private set(schema: Schema, { valueType }: core.$ZodSetDef): JsonSchema {
    // Two instances, or two objects, may be written alike.
    const isUnique = /^(string|number|boolean|enum)$/.test(valueType._zod.def.type);
    const json = { type: 'array', items: this.element(valueType), ...describeSize(schema, 'Items') };
    return isUnique ? { ...json, uniqueItems: true } : json;
  }

  private map(schema: Schema, { keyType, valueType }: core.$ZodMapDef): JsonSchema {
    const style = this.keyStyle(keyType);
    if (style === 'pairs') {
      const prefixItems = [this.describe(keyType), this.element(valueType)];
      const items = { type: 'array', prefixItems, minItems: 2, maxItems: 2 };
      return { type: 'array', items, ...describeSize(schema, 'Items') };
    }
    const names = style === 'strings' && { propertyNames: this.describe(keyType) };
    const additionalProperties = this.element(valueType);
    return { type: 'object', ...names, additionalProperties, ...describeSize(schema, 'Properties') };
  }

  private defaultOf(def: core.$ZodDefaultDef | core.$ZodPrefaultDef): JsonSchema | undefined {
    const json = this.encode?.(def.innerType, def.defaultValue);
    return json === undefined ? undefined : { default: json };
  }
}

function refTo(name: string): { $ref: string } {
  return { $ref: `#${encodeURI(toPointer(['$defs', name])).replaceAll('#', '%23')}` };
}
