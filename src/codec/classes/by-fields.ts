// The hooks of a type that was defined without `encode`.

import { definedOnly } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import { excerpt } from '../../text/errors/pointer.js';
import { type Hooks, typeName } from '../kinds.js';
import { defineMember, errorMembers, isPlainObject, type Members, setMember } from '../members.js';
import type { HookContext } from '../place.js';
import { toJson } from '../symbols.js';
import { Excluded } from './excluded.js';
import { findProperty, HiddenState, isDerived } from './hidden-state.js';

/** What they need of a definition. */
interface Definition {
  readonly name: string;
  readonly class: { readonly prototype: object };
  readonly fields?: readonly string[];
  readonly exclude?: readonly string[];
  decode?(json: unknown, context: HookContext): unknown;
  create?(context: HookContext): object;
  fill?(instance: object, json: unknown, context: HookContext): void;
}

export class ByFields {
  private readonly definition: Definition;
  private readonly prototype: object;
  private readonly excluded: Excluded;
  private readonly isError: boolean;
  private hiddenState: HiddenState | undefined;

  constructor(definition: Definition) {
    this.definition = definedOnly(definition);
    this.prototype = definition.class.prototype;
    this.excluded = new Excluded(definition.name, this.prototype, definition.exclude ?? []);
    this.isError = this.prototype instanceof Error;
  }

  /** The members of the type that these make. */
  hooks(): object {
    const { excluded, definition } = this;
    return {
      encode: (value: Members, context: HookContext) => this.encode(value, context, true),
      create: () => this.create(),
      fill: (instance: object, json: unknown) => this.fill(instance, json),
      ...(!definition.fields && { encodeOneWay: this.encodeOneWay.bind(this) }),
      ...(excluded.keys.length > 0 && { conceal: (json: unknown, source: Members) => excluded.conceal(json, source) }),
    };
  }

  private encode(value: Members, context: HookContext, isReadBack: boolean): Members {
    const { fields } = this.definition;
    const source = this.isError && !fields ? errorMembers(value as unknown as Error) : value;
    const members: Members = {};
    for (const key of fields ?? Object.keys(source))
      if (!this.excluded.keys.includes(key)) setMember(members, key, source[key]);
    this.excluded.check(value, members);
    if (!fields) this.checkState(value, source, context, isReadBack);
    return members;
  }

  private encodeOneWay(value: Members, context: HookContext): unknown {
    const { [toJson]: own, toJSON } = value as Hooks;
    const method = typeof own === 'function' ? own : toJSON;
    if (typeof method !== 'function') return this.encode(value, context, false);
    const json = method.call(value, method === own ? context : context.key);
    if (this.excluded.keys.length === 0 && json !== value) return json;
    const concealed = this.excluded.conceal(json, value);
    // A `toJSON` that copies the fields passes on whatever they hold.
    const copied = Object.entries(value).filter(([key, field]) => (concealed as Members | undefined)?.[key] === field);
    this.excluded.check(value, Object.fromEntries(copied));
    return concealed;
  }

  private checkState(value: Members, fields: Members, context: HookContext, isReadBack: boolean): void {
    const { name, create, decode } = this.definition;
    this.hiddenState ??= new HiddenState(this.prototype, this.excluded.keys);
    const lost = this.hiddenState.findLoss(value, () => this.copy(value, fields, context));
    const isBroken = isReadBack && this.hiddenState.isPrivate && !create && !decode;
    // Then no exclusion would help.
    const needsMore = isBroken || (!hasData(fields) && this.hiddenState.isSuspected(value));
    if (!lost && !needsMore) return;
    const example = lost ? ` (${excerpt(String(lost))} would be lost)` : '';
    let remedy =
      'Give the type encode and decode. Or list what to write in fields, with create if setters can restore it.';
    if (typeof lost === 'string' && !needsMore) remedy += ' What may be lost goes in exclude.';
    throw new JsonError('unsupported', `The fields of ${name} do not hold all of its state${example}`, { remedy });
  }

  /** The instance as it would be read back, had nothing been excluded; or itself, where that cannot be tried. */
  private copy(value: Members, fields: Members, context: HookContext): unknown {
    const { create, fill, decode } = this.definition;
    const payload = { ...fields };
    try {
      if (decode && !create) return decode(payload, context);
      const instance = create?.(context) ?? this.create();
      if (fill) fill(instance, payload, context);
      else this.fill(instance, payload);
      return instance;
    } catch {
      return value;
    }
  }

  private create(): object {
    return this.isError ? Object.setPrototypeOf(new Error(), this.prototype) : Object.create(this.prototype);
  }

  private fill(instance: object, json: unknown): void {
    if (!isPlainObject(json))
      throw new JsonError('malformed', `Expected an object with the fields of ${typeName(instance)}`);
    const { fields } = this.definition;
    const getters: string[] = [];
    for (const key of Object.keys(json)) {
      const property = key in instance ? findProperty(instance, key) : undefined;
      const isOwn = Object.hasOwn(instance, key);
      // Only a field may reach a setter, be it listed or the instance's own: a document never chooses what code runs.
      const isField = fields ? fields.includes(key) : isOwn && property?.enumerable;
      if (isField && key !== '__proto__' && Reflect.set(instance, key, json[key])) continue;
      if (!property?.get) this.store(instance, key, json[key]);
      // One that `create` has put on the instance, such as a computed value of MobX, always stays.
      else if (!isOwn || isField) getters.push(key);
    }
    for (const key of getters)
      if (!isDerived(instance, key, json, fields?.includes(key) === true)) this.store(instance, key, json[key]);
  }

  private store(instance: object, key: string, value: unknown): void {
    if (this.isError && key === 'name' && value === (instance as Error).name) return;
    defineMember(instance, key, value);
    if (this.isError && /^(message|cause)$/.test(key)) Object.defineProperty(instance, key, { enumerable: false });
  }
}

function hasData(fields: Members): boolean {
  for (const key in fields) if (Object.hasOwn(fields, key) && typeof fields[key] !== 'function') return true;
  return false;
}
