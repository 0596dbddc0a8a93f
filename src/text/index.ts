export { audit, type Finding } from './audit.js';
export { canonicalize } from './canonicalize.js';
export { type FormatOptions, format, type TextOptions } from './format.js';
