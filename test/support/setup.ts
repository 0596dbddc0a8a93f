import fc from 'fast-check';

// Seeded, so that a failure repeats. SEED and RUNS widen the search by hand.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 200) });

// As in a runtime without WebAssembly. Node and other packages still get it, since `fetch` and `Response` need it.
if (process.env.JSONWRIGHT_NO_WASM) {
  const { WebAssembly } = globalThis;
  const isAskedByOthers = () => /node:internal|node_modules/.test(new Error().stack.split('\n')[3]);
  Object.defineProperty(globalThis, 'WebAssembly', { get: () => (isAskedByOthers() ? WebAssembly : undefined) });
}
