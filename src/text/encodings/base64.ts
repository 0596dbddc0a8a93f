/** Node's `Buffer` where there is one: on older releases it is the only quick base64. */
interface BufferClass {
  from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array & { toString(encoding: string): string };
}

function hostBuffer(): BufferClass | undefined {
  return (globalThis as { Buffer?: BufferClass }).Buffer;
}

/** Standard base64, with padding. */
export function encodeBase64(bytes: Uint8Array): string {
  const native =
    (bytes as { toBase64?(): string }).toBase64?.() ??
    hostBuffer()?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  if (native !== undefined) return native;
  let text = '';
  for (let at = 0; at < bytes.length; at += 3072) text += btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
  return text;
}
