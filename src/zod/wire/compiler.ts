// Makes the wire schema: the user's schema with a conversion around each part that JSON has no type for.
// Zod then does the walking, so unions, defaults, refinements and the paths of issues work as they do there,
// in one pass and in both directions.

import * as z from 'zod';
import * as core from 'zod/v4/core';
import { tagOf } from '../../kit/index.js';
import type { Needs } from '../binding.js';
import {
  classOf,
  definitionOf,
  elementOf,
  isSecondOnWire,
  mayBeAbsent,
  mayBeUndefined,
  passesJsonOn,
  type Schema,
} from '../definitions.js';
import { Mismatch } from '../forms/form.js';
import { mapNode, setNode } from './collections.js';
import { guardedNode } from './guards.js';
import { instanceNode } from './instances.js';
import { intersectionNode } from './intersection.js';
import { collectionNode, elementNode, listNode, memberNode } from './lists.js';
import { call, checkedNode, fail, isWriting, node, rebuilt, run } from './node.js';
import { objectNode } from './objects.js';
import { bigintNode, booleanNode, literalNode, nanNode, numberNode, recordKeyNode, untypedNode } from './scalars.js';
import { unionNode } from './unions.js';

// A function that returns a new schema for each level makes one without end. Past these, the rest waits for data.
const DEEPEST = 64;
const MOST_SCHEMAS = 10_000;

const CONTAINERS = ['object', 'array', 'tuple', 'record', 'set', 'map', 'union', 'intersection', 'pipe', 'lazy'];
/** The schemas that make something new of an object. */
const CONVERTERS = [...CONTAINERS.filter((type) => type !== 'union' && type !== 'lazy'), 'date', 'custom'];

/** The schemas whose values are written as they are. */
const SCALARS = ['number', 'bigint', 'boolean', 'nan', 'literal', 'enum', 'any', 'unknown'];

/**
 * A schema for `'writing'` does without the steps that only read. A `'guarded'` one goes both ways; its guards cost about
 * a fifth of the time, and only shared, sparse and excluded values need them.
 */
type Purpose = 'reading' | 'writing' | 'guarded';

export class Compiler {
  readonly needs: Needs = { instances: [], hasMaps: false };
  private readonly done = new Map<Schema, Schema>();
  private readonly open = new Set<Schema>();
  /** The schemas in which a value may fit loosely, as `Reading.looseFits` counts. */
  private readonly loose = new Set<Schema>();
  private readonly purpose: Purpose;

  constructor(purpose: Purpose) {
    this.purpose = purpose;
  }

  wire(schema: Schema): Schema {
    const known = this.done.get(schema);
    if (this.loose.has(schema)) this.noteLoose();
    if (known) return known;
    const { type } = schema._zod.def;
    const isEndless = this.open.size > DEEPEST || (this.open.size > 0 && this.done.size > MOST_SCHEMAS);
    if (this.open.has(schema) || (isEndless && (type === 'lazy' || type === 'object'))) {
      // What it holds is not known yet.
      this.noteLoose();
      return z.lazy(() => this.wire(schema));
    }
    this.open.add(schema);
    try {
      const bare = this.leaf(schema) ?? checkedNode(this.container(schema), schema._zod.def);
      const wire =
        this.purpose === 'guarded' && CONVERTERS.includes(type) ? guardedNode(bare, elementOf(schema)) : bare;
      this.done.set(schema, wire);
      return wire;
    } finally {
      this.open.delete(schema);
    }
  }

  private noteLoose(): void {
    for (const schema of this.open) this.loose.add(schema);
  }

  private leaf(schema: Schema): Schema | undefined {
    const def = definitionOf(schema);
    if (this.purpose === 'writing' && SCALARS.includes(def.type)) return schema;
    switch (def.type) {
      case 'number':
        return numberNode(schema);
      case 'bigint':
        return bigintNode(schema);
      case 'boolean':
        return booleanNode(schema);
      case 'nan':
        return nanNode(schema);
      case 'literal':
      case 'enum':
        return literalNode(schema);
      case 'any':
      case 'unknown':
        return untypedNode(schema);
      case 'transform':
        return oneWayNode(untypedNode(schema));
      case 'date':
      case 'custom':
        return this.instance(schema);
      default:
        return CONTAINERS.includes(def.type) || 'innerType' in def ? undefined : schema;
    }
  }

  private container(schema: Schema): Schema {
    const def = definitionOf(schema);
    switch (def.type) {
      case 'object':
        return this.object(schema, def);
      case 'array': {
        const list = rebuilt(schema, { element: this.element(def.element) });
        return this.purpose === 'writing' ? list : listNode(list);
      }
      case 'tuple':
        return this.tuple(schema, def);
      case 'record':
        return collectionNode((isFull) =>
          rebuilt(schema, { keyType: recordKeyNode(def.keyType, isFull), valueType: this.wire(def.valueType) }),
        );
      case 'set':
        return setNode(schema, this.element(def.valueType));
      case 'map':
        this.needs.hasMaps = true;
        return collectionNode((isFull) => mapNode(schema, this.wire(def.keyType), this.element(def.valueType), isFull));
      case 'union':
        return this.union(schema, def);
      case 'intersection':
        return intersectionNode(schema, this.wire(def.left), this.wire(def.right));
      case 'pipe':
        return this.pipe(schema, def);
      case 'lazy':
        return this.wire((schema as core.$ZodLazy)._zod.innerType);
      default:
        return rebuilt(schema, { innerType: this.wire((def as core.$ZodOptionalDef).innerType) });
    }
  }

  private element(schema: Schema): Schema {
    const wire = this.wire(schema);
    return mayBeUndefined(schema) ? elementNode(wire) : wire;
  }

  private tuple(schema: Schema, { items, rest }: core.$ZodTupleDef): Schema {
    const parts = { items: items.map((item) => this.element(item)) };
    if (!rest) return rebuilt(schema, parts);
    return collectionNode((isFull) => rebuilt(schema, { ...parts, rest: memberNode(this.element(rest), isFull) }));
  }

  private instance(schema: Schema): Schema {
    const Class = classOf(schema);
    if (!Class || ([Object, Array] as unknown[]).includes(Class)) return untypedNode(schema);
    this.needs.instances.push(schema);
    if (Class === Date || tagOf(Class.prototype).startsWith('Temporal.')) this.noteLoose();
    return instanceNode(schema, Class);
  }

  private object(schema: Schema, { shape, catchall }: core.$ZodObjectDef): Schema {
    const unwritten = Object.keys(shape).filter((key) => {
      const member = shape[key] as Schema;
      return member._zod.optin === undefined && mayBeAbsent(member);
    });
    if (unwritten.length > 0) this.noteLoose();
    const members = Object.entries(shape).map(([key, member]) => [key, this.wire(member)]);
    const withRest = (rest: Schema | undefined): Schema =>
      objectNode(rebuilt(schema, { shape: Object.fromEntries(members), catchall: rest }), unwritten);
    // These give no issue for each member, and zod knows `never` by its type.
    if (!catchall || /^(never|any|unknown)$/.test(catchall._zod.def.type))
      return withRest(catchall && this.wire(catchall));
    return collectionNode((isFull) => withRest(memberNode(this.wire(catchall), isFull)));
  }

  private union(schema: Schema, def: core.$ZodUnionDef): Schema {
    const options = def.options.map((option) => this.wire(option));
    return unionNode(schema, options, this.purpose !== 'writing' && this.loose.has(schema));
  }

  /** A pipe's first schema meets the document. The second does too where the first hands parts of it on. */
  private pipe(schema: Schema, def: core.$ZodPipeDef): Schema {
    const both = (reader: Schema, writer: Schema): Schema =>
      node(reader, (payload, context) => run(isWriting(context) ? writer : reader, payload, context));
    if (def.in._zod.def.type === 'transform') {
      const out = this.wire(def.out);
      return both(rebuilt(schema, { in: this.wire(def.in), out }), rebuilt(schema, { in: z.unknown(), out }));
    }
    if (isSecondOnWire(def)) return rebuilt(schema, { out: this.wire(def.out) });
    const first = oneWayNode(rebuilt(schema, { in: this.wire(def.in) }));
    if (def.transform || def.out._zod.def.type === 'transform' || !passesJsonOn(def.in)) return first;
    return both(rebuilt(schema, { in: this.wire(def.in), out: this.wire(def.out) }), first);
  }
}

/** Gives zod's refusal to run a transform backwards a path. */
function oneWayNode(schema: Schema): Schema {
  return node(schema, (payload, context) => {
    if (!isWriting(context)) call.reading.spendOnRepeat(payload.value);
    try {
      return run(schema, payload, context);
    } catch (cause) {
      if (!(cause instanceof core.$ZodEncodeError)) throw cause;
      return fail(payload, new Mismatch('A transform cannot be undone for writing; use z.codec'));
    }
  });
}
