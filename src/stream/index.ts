export { createPartialParser, type PartialParser, type PartialValue, parsePartial } from './partial/parse-partial.js';
export { type Excerpt, excerptOf } from './read/excerpt.js';
export { type ExtractStreamOptions, extractStream } from './read/extract.js';
export {
  type ParseLinesOptions,
  type ParseStreamOptions,
  parseLines,
  parseStream,
  parseValues,
  type SelectOptions,
  select,
} from './read/parse.js';
export { auditStream, type FormatStreamOptions, formatStream, type TextStreamOptions } from './read/text.js';
export type { Selected } from './select/query.js';
export type { Source } from './source.js';
export { type StringifyStreamOptions, stringifyChunks, stringifyStream } from './write/stringify.js';
export { stringifyLines } from './write/stringify-lines.js';
export { toWebStream } from './write/web.js';
