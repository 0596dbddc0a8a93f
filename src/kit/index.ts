// `jsonwright/kit`: what a dialect is made of. The dialects of this package use nothing else.

export { createDialect, optionsOf, rootPlace } from '../codec/codec.js';
export { type Dialect, type DialectCall, type Encoder, refused } from '../codec/dialect.js';
export { isHookless, type Kind, kindOf, localPrototype, typeName } from '../codec/kinds.js';
export { defineMember, errorMembers, isPlainObject, type Members, setMember } from '../codec/members.js';
export type { Place } from '../codec/place.js';
export { toObject } from '../codec/read/objects.js';
export { validationError } from '../codec/read/standard-schema.js';
export { contents, entry, finishedText, type Mark, slot, tag, verbatim } from '../codec/write/marks.js';
export { encodeBase64 } from '../text/encodings/base64.js';
export { decodeInput, type Input, toBytes } from '../text/encodings/encoding.js';
export { quote } from '../text/encodings/escape.js';
export { builtIn, tagOf } from '../text/engine.js';
export { checkOptions, definedOnly, type OptionRule, type OptionRules } from '../text/errors/check-options.js';
export { hookFailure, relocate } from '../text/errors/error.js';
export { excerpt, splitPointer, toPointer } from '../text/errors/pointer.js';
export { compareCodePoints } from '../text/keys/key-order.js';
export { compileFloatFormat } from '../text/numbers/float-format.js';
export { literalNumber } from '../text/numbers/json-number.js';
export { isLiteral, isNumberText } from '../text/numbers/number-text.js';
export { ByteBudget, spendOnKeys } from './budget.js';
export { decodeBase64 } from './bytes.js';
export { checkDepth, decodeTree, malformed, type TreeDecoder, unknownType } from './decode-tree.js';
export { decodeAs, decodingFailure, findType } from './registered.js';
export { temporal } from './temporal.js';
