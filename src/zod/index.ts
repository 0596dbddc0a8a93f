// `jsonwright/zod`: one zod schema gives decoding, encoding, validation, static types and a JSON Schema.

export type { JsonSchema } from './forms/form.js';
export { type Model, type ModelOptions, model } from './model.js';
export { decimal, ndarray } from './schemas.js';
