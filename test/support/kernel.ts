/** Runs something as in a runtime without WebAssembly. */
export async function withoutKernel<T>(run: () => T | Promise<T>): Promise<T> {
  const original = Object.getOwnPropertyDescriptor(globalThis, 'WebAssembly');
  Object.defineProperty(globalThis, 'WebAssembly', { value: undefined });
  try {
    return await run();
  } finally {
    Object.defineProperty(globalThis, 'WebAssembly', original);
  }
}
