// Decides by double-double arithmetic whether a decimal of 16 or 17 digits is what its double prints as.
// That takes a fraction of the time of converting there and back.

const LARGEST_SCALE = 280;
/** The nearest doubles to the powers of ten. Up to 10^22 they are exact; the rest are set when first needed. */
export const POWERS = /* @__PURE__ */ exactPowers();
/** What each of those lacks. */
const shortfalls = /* @__PURE__ */ new Float64Array(LARGEST_SCALE + 1);
/** Dekker's constant, which splits a double into halves whose products are exact. */
const SPLITTER = (1 << 27) + 1;
/** Far above the arithmetic's error, in units of the last digit. */
const MARGIN = 1e-6;
/** Half the distance between neighbouring doubles, by their exponent bits; set when first needed. */
const HALF_STEPS = /* @__PURE__ */ new Float64Array(1088);
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function exactPowers(): Float64Array {
  const powers = new Float64Array(LARGEST_SCALE + 1);
  for (let scale = 0, power = 1; scale <= 22; scale++, power *= 10) powers[scale] = power;
  return powers;
}

function learnPower(scale: number): number {
  const power = Number(`1e${scale}`);
  shortfalls[scale] = Number(10n ** BigInt(scale) - BigInt(power));
  POWERS[scale] = power;
  return power;
}

function learnHalfStep(exponent: number): number {
  bits.setFloat64(0, 0);
  bits.setInt32(0, (exponent - 53) << 20);
  HALF_STEPS[exponent] = bits.getFloat64(0);
  return HALF_STEPS[exponent];
}

/** For (upper + low) / 10^scale: its double if it is that double's shortest form, NaN if not, 0 if too close to call. */
export function doubleIfShortest(upper: number, low: number, scale: number): number {
  if (scale < 0 || scale > LARGEST_SCALE) return 0;
  const power = POWERS[scale] || learnPower(scale);
  const guess = (upper + low) / power;
  const product = guess * power;
  const guessHigh = guess * SPLITTER - (guess * SPLITTER - guess);
  const guessLow = guess - guessHigh;
  const powerHigh = power * SPLITTER - (power * SPLITTER - power);
  const powerLow = power - powerHigh;
  const productError =
    guessHigh * powerHigh - product + guessHigh * powerLow + guessLow * powerHigh + guessLow * powerLow;
  const remainder = upper - product + low - productError - guess * (shortfalls[scale] as number);
  const nearest = guess + remainder / power;

  bits.setFloat64(0, nearest, true);
  const head = bits.getInt32(4, true);
  // Below a power of two the doubles lie twice as close, which the reach below does not allow for.
  if ((head & 0xfffff) === 0 && bits.getInt32(0, true) === 0) return 0;

  // All in units of the last digit: how far a decimal may lie from the double and still round to it,
  // how far ours does, and how far the closest one with a digit less does.
  const reach = (HALF_STEPS[head >> 20] || learnHalfStep(head >> 20)) * power;
  const offset = (nearest - guess) * power - remainder;
  const distance = Math.abs(offset);
  const fromBelow = (low % 10) + offset;
  const shorter = 5 - Math.abs(fromBelow - 5);
  if (distance > reach - MARGIN) return 0;
  if (distance > 0.5 + MARGIN || shorter < reach - MARGIN) return NaN;
  return distance < 0.5 - MARGIN && shorter > reach + MARGIN ? nearest : 0;
}
