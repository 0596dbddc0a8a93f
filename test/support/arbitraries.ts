import fc from 'fast-check';

const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });

/** Doubles spread over all bit patterns, over everyday sizes, and on the edges. */
export const finiteDouble = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.maxSafeNat(), fc.integer({ min: -8, max: 17 })).map(([n, power]) => (n / 2 ** 53) * 10 ** power),
  fc.tuple(fc.integer(), fc.nat(12)).map(([n, power]) => n / 2 ** power),
);

/** JSON numbers, many of them on the edge of what a double holds. */
export const numberLiteral = fc.oneof(
  finiteDouble.map(String),
  fc.tuple(finiteDouble, fc.integer({ min: 15, max: 18 })).map(([n, precision]) => n.toPrecision(precision)),
  fc
    .tuple(
      fc.constantFrom('', '-'),
      digits(1, 24).map((text) => String(BigInt(text))),
      fc.option(digits(1, 24), { freq: 2 }),
      fc.option(fc.tuple(fc.constantFrom('e', 'E+', 'e-', 'e0'), fc.nat(420)), { freq: 2 }),
    )
    .map(
      ([sign, whole, fraction, exponent]) =>
        sign + whole + (fraction ? `.${fraction}` : '') + (exponent?.join('') ?? ''),
    ),
  fc.constantFrom(
    '1e200',
    '10.20',
    '-0.0',
    '0.0000001',
    '0.000001',
    '1e21',
    '1e+21',
    '2e200',
    '-0',
    '9007199254740991',
    '9007199254740992',
    '-9007199254740992',
    '3e-324',
    '5e-324',
  ),
);

/** Any UTF-16, lone surrogates too. */
export const anyString = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'"\\/\n\0<>&é\u2028\x7f😀', '\ud800', '\udfff') }),
);

export const anyKey = fc.oneof(
  anyString,
  fc.constantFrom('__proto__', 'constructor', 'toJSON', '0', '1', '10', '$ref', 'a', 'b'),
);

/** Data that the built-in round-trips. */
export const plainValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(anyString, finiteDouble, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie('value')),
    fc.array(fc.oneof(fc.integer(), finiteDouble), { minLength: 16, maxLength: 40 }),
    fc.array(fc.tuple(anyKey, tie('value'))).map(Object.fromEntries),
  ),
})).value;

const space = fc.constantFrom('', '', ' ', '\n  ', '\r\n', '\t');
const padded = (text: fc.Arbitrary<string>) => fc.tuple(space, text, space).map((parts) => parts.join(''));

/** Strings that hold what looks like a number among structure, to mislead a scan that does not parse. */
const decoy = fc
  .tuple(
    fc.constantFrom('', ':', ', ', '[', '"', '":', '\\', 'id ', '],'),
    numberLiteral,
    fc.constantFrom('', ',', ' ', ']', '}'),
  )
  .map((parts) => parts.join(''));
const stringLiteral = fc.oneof(anyKey, decoy).map((text) => JSON.stringify(text));

/** Valid documents with awkward numbers, white space and repeated keys. */
export const documentText = fc.letrec<{ text: string }>((tie) => ({
  text: padded(
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(numberLiteral, stringLiteral, fc.constantFrom('true', 'false', 'null')),
      fc.array(tie('text'), { maxLength: 6 }).map((items) => `[${items.join(',')}]`),
      fc
        .array(fc.tuple(padded(stringLiteral), tie('text')), { maxLength: 6 })
        .map((pairs) => `{${pairs.map((pair) => pair.join(':')).join(',')}}`),
    ),
  ),
})).text;
