/**
 * Makes the engine copy a string that was built by `+` into one block. Done while the pieces are young,
 * it saves the collector from moving them, and a long text from costing several times its size.
 */
export function flatten(text: string): string {
  Number(text);
  return text;
}
