// A dialect's values may be shared, cyclic or sparse, so a few bytes can stand for billions of them. Whether that costs
// anything depends on how far a validator looks. So where it might, the validator first gets a view that counts its steps.

import { JsonError } from '../../text/errors/error.js';
import { kindOf } from '../kinds.js';
import { DEFAULT_LIMITS, type ReadOptions } from '../options.js';
import { guards, type Source } from './standard-schema.js';

/** What a step counts against `limits.bytes`. Each may leave an issue behind. */
const STEP_BYTES = 1024;
/** The steps that a member of the document pays for by itself, since the options of a union may each look at it. */
const FREE_STEPS = 8;
/** The holes of a sparse array cost its sender nothing, and are nearly always refused one by one. */
const HOLE_STEPS = 16;
/** A pattern checks about so many characters in the time of one step. */
const STEP_CHARACTERS = 256;
/** Anything deeper is taken for a cycle. */
const DEEPEST = 500;
/** The methods of a Set or a Map that walk nothing. */
const LOOKUPS: readonly PropertyKey[] = ['has', 'get'];

/** Holds other libraries' schemas to `limits.bytes`, in the documents of this dialect. */
export function guardSchemasOf(dialect: string): void {
  guards.set(dialect, guard);
}

function guard(value: unknown, validate: (value: unknown) => unknown, { root, text, base }: Source): void {
  const limit = (root?.options as ReadOptions | undefined)?.limits?.bytes ?? DEFAULT_LIMITS.bytes;
  if (stepsLeft(value, limit / STEP_BYTES + (text?.length ?? 0), 0) >= 0) return;
  const meter = new Meter(limit / STEP_BYTES);
  try {
    validate(meter.view(value));
  } catch {
    // A fault of the schema's own comes again in the real run.
  }
  if (meter.left >= 0) return;
  const problem = `The document's shared values and sparse arrays need more than ${limit} bytes in this schema`;
  throw new JsonError('limit', problem, { remedy: 'Raise limits.bytes to read it.', path: base ?? '' });
}

/** What a validator can step into; `undefined` for any other value. */
function membersOf(value: unknown): readonly unknown[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set) return [...value];
  const kind = kindOf(value);
  return kind === 'object' || kind === 'instance' || kind === 'error' ? Object.values(value) : undefined;
}

const stepsFor = (member: unknown): number => (typeof member === 'string' ? member.length / STEP_CHARACTERS : 0);

/** What is left of `steps` after a walk of everything, with a shared value at each of its places. */
function stepsLeft(value: unknown, steps: number, depth: number): number {
  const members = membersOf(value);
  if (!members) return steps - stepsFor(value);
  let left = depth > DEEPEST ? -1 : steps - members.length;
  for (let index = 0; left >= 0 && index < members.length; index++)
    left = index in members ? stepsLeft(members[index], left, depth + 1) : left - HOLE_STEPS;
  return left;
}

class Meter {
  left: number;
  private readonly views = new Map<unknown, unknown>();
  /** The arrays whose holes are paid for. */
  private readonly measured = new Set<object>();

  constructor(steps: number) {
    this.left = steps;
  }

  /** A proxy that counts what is read from a container, and gives views of its members. */
  view(value: unknown): unknown {
    if (this.views.has(value)) return this.views.get(value);
    const members = membersOf(value);
    // A proxy must give the members of a frozen object as they are.
    if (!members || Object.isFrozen(value)) return value;
    const size = Object.keys(members).length;
    this.left += FREE_STEPS * size;
    const view = new Proxy(value as object, {
      get: (target, key) => this.read(target, key, members.length - size),
      ownKeys: (target) => {
        this.spend(size);
        return Reflect.ownKeys(target);
      },
    });
    this.views.set(value, view);
    return view;
  }

  private read(target: object, key: string | symbol, holes: number): unknown {
    const member = Reflect.get(target, key);
    // Zod makes a list of this length before it reads an element.
    const isLength = key === 'length' && Array.isArray(target);
    if (isLength && !this.measured.has(target)) this.spend(holes * HOLE_STEPS);
    if (isLength) this.measured.add(target);
    else this.spend(1 + stepsFor(member));
    if (typeof member !== 'function' || key === 'constructor' || Array.isArray(target)) return this.view(member);
    return (...args: unknown[]) => member.apply(LOOKUPS.includes(key) ? target : this.receiver(target), args);
  }

  /** Methods need the real thing, so those of a Set or a Map get a copy that holds views. */
  private receiver(target: object): object {
    if (!(target instanceof Set || target instanceof Map)) return target;
    this.spend(target.size);
    if (target instanceof Set) return new Set(Array.from(target, (member) => this.view(member)));
    return new Map(Array.from(target, ([key, member]) => [this.view(key), this.view(member)]));
  }

  private spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    // For good, also if the validator catches this and goes on to other values.
    this.left = -Infinity;
    throw new RangeError('Too many steps');
  }
}
