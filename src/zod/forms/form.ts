import type { HookContext, Limits } from '../../index.js';
import { type ByteBudget, excerpt, kindOf, typeName } from '../../kit/index.js';

export type JsonSchema = Record<string, unknown>;

/** What a form is told about the document that it reads. */
export interface Reading {
  readonly limits: Readonly<Required<Limits>>;
  readonly budget: ByteBudget;
  readonly hookContext: HookContext;
  /** Whether null is how the codec writes NaN. */
  readonly takesNullAsNaN: boolean;
}

/** Why a value does not fit. It is returned, not thrown, since a union meets one for each option that it tries. */
export class Mismatch {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** How the instances of one class stand in untagged JSON. */
export interface Form<T = unknown> {
  /** Gives an instance or a `Mismatch`. What it throws counts as a mismatch too. */
  read(json: unknown, reading: Reading): T | Mismatch;
  /** Gives JSON or a `Mismatch`. Without it, the codec writes the instance. */
  write?(value: T): unknown;
  /** An instance, from which to learn how a codec writes this class. */
  sample?(): T;
  /** `written` is the JSON that the codec made of the sample, if it is the codec that writes. */
  describe(written: unknown): JsonSchema;
  /** Whether `read` sees a difference between `1.10` and `1.1`. */
  readonly needsSpelling?: boolean;
}

export function expected(what: string, json: unknown): Mismatch {
  return new Mismatch(`Invalid input: expected ${what}, received ${shown(json)}`);
}

function shown(json: unknown): string {
  if (typeof json === 'string') return excerpt(json);
  const kind = kindOf(json);
  if (kind !== 'primitive' && kind !== 'json-number')
    return kind === 'array' || kind === 'object' ? kind : typeName(json);
  return excerpt(String(json)).slice(1, -1);
}
