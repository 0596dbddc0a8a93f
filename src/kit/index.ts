// `jsonwright/kit`: what a dialect is made of. The dialects of this package use nothing else.

export { createDialect, optionsOf, rootPlace } from '../codec/codec.js';
export { type Dialect, type DialectCall, type Encoder, refused } from '../codec/dialect.js';
export { type Kind, kindOf, localPrototype, typeName } from '../codec/kinds.js';
export { defineMember, errorMembers, isPlainObject, type Members, setMember } from '../codec/members.js';
export type { Place } from '../codec/place.js';
export { toObject } from '../codec/read/objects.js';
export { validationError } from '../codec/read/standard-schema.js';
export { contents, entry, finishedText, type Mark, slot, tag, verbatim } from '../codec/write/marks.js';
export { isHookless } from '../codec/write/prover.js';
export { encodeBase64 } from '../text/base64.js';
export { checkOptions, definedOnly, type OptionRule, type OptionRules } from '../text/check-options.js';
export { decodeInput, type Input, toBytes } from '../text/encoding.js';
export { hookFailure, relocate } from '../text/error.js';
export { quote } from '../text/escape.js';
export { compileFloatFormat } from '../text/float-format.js';
export { isLiteral, isNumberText, literalNumber } from '../text/json-number.js';
export { compareCodePoints } from '../text/key-order.js';
export { excerpt, splitPointer, toPointer } from '../text/pointer.js';
export { tagOf } from '../text/type-tag.js';
export { ByteBudget, decodeBase64 } from './bytes.js';
export { checkDepth, decodeTree, malformed, type TreeDecoder, unknownType } from './decode-tree.js';
export { decodeAs, decodingFailure, findType } from './registered.js';
export { temporal } from './temporal.js';
