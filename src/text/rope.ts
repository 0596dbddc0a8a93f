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
