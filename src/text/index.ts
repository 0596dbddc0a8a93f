export { audit, type Finding } from './tools/audit.js';
export { canonicalize } from './tools/canonicalize.js';
export { type FormatOptions, format, type TextOptions } from './tools/format.js';
