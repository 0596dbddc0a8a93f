import { type Kind, tagOf, toBytes } from '../../kit/index.js';

/** The bytes of what Python would call `bytes`: a Uint8Array, a Buffer, an ArrayBuffer or a DataView. */
export function bytesIn(value: unknown, kind: Kind): Uint8Array | undefined {
  const isBytes = kind === 'typed-array' ? tagOf(value) === 'Uint8Array' : /^(array-buffer|data-view)$/.test(kind);
  return isBytes ? toBytes(value) : undefined;
}
