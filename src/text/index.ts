export { audit, type Finding } from './audit.js';
export { type FormatOptions, format, type TextOptions } from './format.js';
