import * as core from 'zod/v4/core';
import { JsonError } from '../../index.js';
import type { Binding } from '../binding.js';
import type { Schema } from '../definitions.js';
import { Mismatch, type Reading } from '../forms/form.js';

export type Payload = core.ParsePayload;
export type Context = core.ParseContextInternal;

export type Step = (payload: Payload, context: Context) => Payload;

export interface Call {
  readonly binding: Binding;
  readonly reading: Reading;
  /** How many issues the collections so far have had, also in options of a union that were passed over. */
  listIssues: number;
  /** How many intersections are under way. In one, the other side may take a key that this side refuses. */
  intersections: number;
  memos?: Map<unknown, Map<unknown, unknown>>;
}

/** The call that is under way. Zod's compiled schemas do not pass its context on, but all here is synchronous. */
export let call: Call;

/** Calls may nest: a refinement or a type's hook can use another model. */
export function withCall<T>(binding: Binding, reading: Reading, run: () => T): T {
  const outer = call;
  call = { binding, reading, listIssues: 0, intersections: 0 };
  try {
    return run();
  } finally {
    call = outer;
  }
}

/** A table for what `owner` has made of the document's objects. It lasts as long as the call. */
export function memoOf<T>(owner: unknown): Map<unknown, T> {
  call.memos ??= new Map();
  if (!call.memos.has(owner)) call.memos.set(owner, new Map());
  return call.memos.get(owner) as Map<unknown, T>;
}

interface NodeDefinition extends core.$ZodTypeDef {
  /** The schema that it stands for. */
  readonly inner: Schema;
  /** Other schemas that it runs. Zod looks for them here to find out whether a schema is recursive. */
  readonly parts: readonly Schema[];
  readonly step: Step;
}

/** What a parent asks of its child, such as whether it is optional. */
const FORWARDED = ['optin', 'optout', 'values', 'propValues', 'pattern'] as const;

const WireNode = /* @__PURE__ */ core.$constructor<Schema, NodeDefinition>('JsonwrightNode', (node, def) => {
  const base: core.$constructor<Schema> = core.$ZodType;
  base.init(node, def);
  for (const name of FORWARDED) core.util.defineLazy(node._zod, name, () => def.inner._zod[name]);
  node._zod.parse = def.step as Schema['_zod']['parse'];
});

/** A schema that looks like `inner` to its parent, and runs `step`. */
export function node(inner: Schema, step: Step, parts: readonly Schema[] = []): Schema {
  return new WireNode({ type: 'jsonwright' as never, inner, parts, step });
}

/** A node that converts what is read before `inner` sees it, and leaves writing to `inner`. */
export function readingNode(inner: Schema, convert: (json: unknown) => unknown): Schema {
  return node(inner, (payload, context) => {
    if (isWriting(context)) return run(inner, payload, context);
    const value = convert(payload.value);
    if (value instanceof Mismatch) return fail(payload, value, inner);
    payload.value = value;
    return run(inner, payload, context);
  });
}

export function run(schema: Schema, payload: Payload, context: Context): Payload {
  const result = schema._zod.run(payload, context);
  if (result instanceof Promise) throw new core.$ZodAsyncError();
  return result;
}

export function runOn(schema: Schema, value: unknown, context: Context): Payload {
  return run(schema, { value, issues: [] }, context);
}

export function isWriting(context: Context): boolean {
  return context.direction === 'backward';
}

/** Adds an issue. A message that the user gave `schema` wins. */
export function fail(payload: Payload, { message }: Mismatch, schema?: Schema): Payload {
  const source = schema?._zod.def.error ? { inst: schema } : { message };
  payload.issues.push({ code: 'custom', input: payload.value, ...source } as core.$ZodRawIssue);
  return payload;
}

export function addIssues(payload: Payload, child: Payload, ...path: (string | number)[]): void {
  for (const issue of child.issues) payload.issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] });
}

/** The value with one short issue at most, the gravest. A parent changes the path of an issue in place. */
export function briefCopy({ value, issues, aborted }: Payload): Payload {
  if (issues.length === 0) return { value, issues: [] };
  const issue = issues.find((candidate) => !candidate.continue) ?? (issues[0] as core.$ZodRawIssue);
  const copy = {
    ...issue,
    path: [...(issue.path ?? [])],
    ...('errors' in issue && { errors: [] }),
    ...(issue.code === 'unrecognized_keys' && { keys: issue.keys.slice(0, 1) }),
  };
  return { value, issues: [copy as core.$ZodRawIssue], aborted: aborted === true };
}

/** Converts one value. A failure is an issue of that value, unless a limit was reached. */
export function orMismatch(convert: () => unknown): unknown {
  try {
    return convert();
  } catch (cause) {
    if (!(cause instanceof JsonError)) return new Mismatch(cause instanceof Error ? cause.message : String(cause));
    if (cause.code === 'limit') throw cause;
    return new Mismatch(cause.remedy ? `${cause.problem}. ${cause.remedy}` : cause.problem);
  }
}

/** The same schema with other parts, and without its checks, which `checkedNode` runs. */
export function rebuilt(schema: Schema, parts: object): Schema {
  return core.clone(schema, core.util.mergeDefs(schema._zod.def, { checks: [] }, parts));
}

/**
 * Runs a container's checks on its typed value: after reading it, and in spite of having written it. Left to zod,
 * writing would go through the contents twice, and in a recursive schema keep the result of the unchecked pass.
 */
export function checkedNode(bare: Schema, { checks, error }: core.$ZodTypeDef): Schema {
  if (!checks?.length) return bare;
  const checker = new core.$ZodUnknown({ type: 'unknown', checks, error });
  return node(bare, (payload, context) => {
    if (!isWriting(context)) return run(checker, run(bare, payload, context), context);
    const { value } = payload;
    const written = run(bare, payload, context);
    if (core.util.aborted(written)) return written;
    const checked = runOn(checker, value, context);
    // A check may also replace the value.
    const result = Object.is(checked.value, value) ? written : runOn(bare, checked.value, context);
    addIssues(result, checked);
    return result;
  });
}
