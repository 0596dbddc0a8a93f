// What the JavaScript engine knows or does that the language has no direct way to ask for.

/** The name that the engine gives an object's type, which is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Keeps the optimiser from dropping a conversion whose result is not needed. */
const sink = new Float64Array(1);

/**
 * Makes the engine copy a string that was built by `+` into one block. Done while the pieces are young,
 * it saves the collector from moving them, and a long text from costing several times its size.
 */
export function flatten(text: string): string {
  sink[0] = Number(text);
  return text;
}
