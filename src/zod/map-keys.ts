import type { JsonSchema } from './forms/form.js';

/**
 * How a Map stands in JSON. As an object, its keys are `'strings'`, or `'literals'` such as `"1"` and `"true"`.
 * Keys that could not be told apart so, such as `1` and `"1"`, or that are containers, need `'pairs'`.
 */
export type KeyStyle = 'strings' | 'literals' | 'pairs';

/** From the JSON Schema of the keys. `resolve` follows a `$ref`. */
export function keyStyleOf(keys: JsonSchema, resolve: (ref: string) => JsonSchema | undefined): KeyStyle {
  const types = new Set<unknown>();
  const schemas = new Set([keys]);
  for (const { type, $ref, anyOf, enum: values } of schemas) {
    if (type) types.add(type);
    else if ($ref) schemas.add(resolve($ref as string) ?? {});
    else if (anyOf) for (const option of anyOf as JsonSchema[]) schemas.add(option);
    else if (values) for (const value of values as unknown[]) types.add(value === null ? 'null' : typeof value);
    else return 'pairs';
  }
  if (types.has('object') || types.has('array')) return 'pairs';
  return types.has('string') ? (types.size === 1 ? 'strings' : 'pairs') : 'literals';
}
