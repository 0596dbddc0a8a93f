/** Orders by code point, as Python does. `<` goes by UTF-16 unit, which puts emoji before U+FF5E. */
export function compareCodePoints(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    const difference = (a.codePointAt(index) as number) - (b.codePointAt(index) as number);
    if (difference) return difference;
  }
  return a.length - b.length;
}
