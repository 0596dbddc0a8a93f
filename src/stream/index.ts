export { type Excerpt, excerptOf } from './excerpt.js';
export { type ParseLinesOptions, type ParseStreamOptions, parseLines, parseStream, parseValues } from './parse.js';
export type { Selected } from './selector.js';
export type { Source } from './source.js';
export { type StringifyStreamOptions, stringifyChunks, stringifyStream } from './stringify.js';
export { stringifyLines } from './stringify-lines.js';
export { auditStream, type FormatStreamOptions, formatStream, type TextStreamOptions } from './text.js';
export { toWebStream } from './web.js';
