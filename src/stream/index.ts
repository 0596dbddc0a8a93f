export { type Excerpt, excerptOf } from './read/excerpt.js';
export { type ParseLinesOptions, type ParseStreamOptions, parseLines, parseStream, parseValues } from './read/parse.js';
export { auditStream, type FormatStreamOptions, formatStream, type TextStreamOptions } from './read/text.js';
export type { Selected } from './select/selector.js';
export type { Source } from './source.js';
export { type StringifyStreamOptions, stringifyChunks, stringifyStream } from './write/stringify.js';
export { stringifyLines } from './write/stringify-lines.js';
export { toWebStream } from './write/web.js';
