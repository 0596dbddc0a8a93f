// Python's float formats. The engine's toFixed and toExponential are exact but round ties away from zero,
// so they serve wherever there can be no tie, and whole-number arithmetic does the rest.

export const FLOAT_FORMAT = /^(?:\.(\d{1,3}))?([efgEFG])$/;

/** The function for a format that matches `FLOAT_FORMAT`. It takes finite numbers. */
export function compileFloatFormat(format: string): (value: number) => string {
  const [, precisionText = '6', letter = 'g'] = FLOAT_FORMAT.exec(format) ?? [];
  const precision = Number(precisionText);
  const spell = { e: scientific, f: fixed }[letter.toLowerCase()] ?? general;
  const upperCase = letter < 'a';
  return (value) => {
    const text = (value < 0 || Object.is(value, -0) ? '-' : '') + spell(Math.abs(value), precision);
    return upperCase ? text.toUpperCase() : text;
  };
}

/** A double can only lie halfway between two decimals of `places` places if it is a multiple of 2^-(places+1). */
function mayTie(value: number, places: number): boolean {
  return Number.isInteger(value * 2 ** (places + 1));
}

/** The digits of value × 10^places, rounded half to even. */
function scaledDigits(value: number, places: number): string {
  let whole = value;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  let numerator = BigInt(whole);
  if (places < 0) denominator *= 10n ** BigInt(-places);
  else numerator *= 10n ** BigInt(places);
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n + (quotient & 1n);
  return String(twiceRest > denominator ? quotient + 1n : quotient);
}

function fixed(value: number, places: number): string {
  const isEasy = Number.isInteger(value) || !mayTie(value, places);
  if (isEasy && value < 1e21 && places <= 100) return value.toFixed(places);
  const digits = scaledDigits(value, places).padStart(places + 1, '0');
  return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function scientific(value: number, places: number): string {
  let [mantissa = '', power] = value.toExponential(Math.min(places, 100)).split('e');
  let exponent = Number(power);
  if (places > 100 || mayTie(value, places - exponent + 1)) {
    exponent = Number(value.toExponential(100).split('e')[1]);
    const digits = scaledDigits(value, places - exponent).padEnd(places + 1, '0');
    if (digits.length > places + 1) exponent++;
    mantissa = digits[0] + (places ? `.${digits.slice(1, places + 1)}` : '');
  }
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function general(value: number, precision: number): string {
  const places = Math.max(precision, 1) - 1;
  const text = scientific(value, places);
  const exponent = Number(text.slice(text.indexOf('e') + 1));
  const chosen = exponent < -4 || exponent > places ? text : fixed(value, places - exponent);
  return chosen.includes('.') ? chosen.replace(/\.?0*(?=e)|(?<!e.*)\.?0*$/, '') : chosen;
}

/** The double with the fewest digits that rounds to this float32. */
export function shortestFloat32(value: number): number {
  // Any six digits survive a normal float32, so a shorter form shows as trailing zeros.
  for (let digits = Math.abs(value) < 1.2e-38 ? 1 : 6; value !== 0 && digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
