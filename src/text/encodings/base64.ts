import { JsonError } from '../errors/error.js';

/** Node's `Buffer` where there is one: on older releases it is the only quick base64. */
interface BufferClass {
  from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array & { toString(encoding: string): string };
}

function hostText(bytes: Uint8Array, encoding: string): string | undefined {
  const { Buffer } = globalThis as { Buffer?: BufferClass };
  return Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}

/** Standard base64, with padding. */
export function encodeBase64(bytes: Uint8Array): string {
  const native = (bytes as { toBase64?(): string }).toBase64?.() ?? hostText(bytes, 'base64');
  if (native !== undefined) return native;
  let text = '';
  for (let at = 0; at < bytes.length; at += 3072) text += btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
  return text;
}

/** Bytes in the other forms of text. */
export function encodeBytes(bytes: Uint8Array, form: 'base64url' | 'hex' | 'utf8'): string {
  if (form === 'utf8') return decodeUtf8(bytes);
  const native = hostText(bytes, form);
  if (native !== undefined) return native;
  if (form === 'hex') return Array.from(bytes, (byte) => (byte + 256).toString(16).slice(1)).join('');
  return encodeBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    throw new JsonError('encoding', 'The bytes are not UTF-8', { remedy: "Set bytes to 'base64' or 'hex'.", cause });
  }
}
