// What the JavaScript engine knows or does that the language has no direct way to ask for.

/** Under this key a function that `install` has put on `JSON` keeps the one that it replaced. */
export const REPLACED = Symbol.for('jsonwright.replaced');

function original<Method>(method: Method): Method {
  return (method as { [REPLACED]?: Method })[REPLACED] ?? method;
}

/** The engine's own functions. Call these and never `JSON`'s, which may be ours by then. */
export const builtIn: Pick<JSON, 'parse' | 'stringify'> = {
  parse: original(JSON.parse),
  stringify: original(JSON.stringify),
};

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
