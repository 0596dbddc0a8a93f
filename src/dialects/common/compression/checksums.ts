// fflate verifies no checksum, and a damaged stream often inflates to the right length.

/** Takes the sum so far and the next bytes. */
export type Checksum = (sum: number, bytes: Uint8Array) => number;

let crcTable: Int32Array | undefined;

/** Of gzip and zip. It starts from 0. */
export const crc32: Checksum = (sum, bytes) => {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  const table = crcTable;
  let crc = ~sum;
  for (let at = 0; at < bytes.length; at++) crc = (table[(crc ^ (bytes[at] as number)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
};

/** Of zlib. It starts from 1. */
export const adler32: Checksum = (sum, bytes) => {
  let low = sum & 0xffff;
  let high = sum >>> 16;
  for (let at = 0; at < bytes.length; at++) {
    low = (low + (bytes[at] as number)) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
};
