// Values of the standard library that JavaScript has no class for. Each reads as its text, and goes back as it came.

import type { Members, Place } from '../../../kit/index.js';
import { bigintIn, checkMembers, expected, integerIn, listIn, stringIn } from '../../common/python/payloads.js';
import { asText } from '../origins.js';
import type { Restorer } from '../steps.js';
import { reduction } from '../tags.js';

export const PATTERN = 're.Pattern';
export const IP_ADDRESS: RegExp = /^ipaddress\.IPv[46](Address|Network|Interface)$/;
/** By its value, a member of any other enum looks like a call of any class. */
export const STANDARD_ENUM: RegExp =
  /^(http\.HTTP(Status|Method)|re\.RegexFlag|signal\.Signals|calendar\.(Day|Month))$/;

/** It is not compiled: its syntax is Python's, and it could take any time to run. */
export function readPattern(json: Members, place: Place, { referents }: Restorer): unknown {
  checkMembers(json, 'py/object', ['pattern', 'flags']);
  const pattern = stringIn(json.pattern, PATTERN);
  if (json.flags === undefined) return asText(pattern, [{ 'py/object': PATTERN, pattern }]);
  referents.noteVersion5(place);
  return asText(pattern, [{ 'py/object': PATTERN, pattern, flags: integerIn(json.flags, 'flags') }]);
}

function addressText(address: bigint, bits: 32 | 128): string {
  if (BigInt.asUintN(bits, address) !== address) throw expected(`an address of ${bits} bits`);
  if (bits === 32) return [24n, 16n, 8n, 0n].map((shift) => (address >> shift) & 255n).join('.');
  const groups = address.toString(16).padStart(32, '0').match(/..../g)?.join(':');
  // A URL shortens it as Python does.
  return new URL(`http://[${groups}]`).hostname.slice(1, -1);
}

export function readAddress(args: unknown[], name: string): unknown {
  const [given] = listIn(args, name, 1, 1);
  const address = typeof given === 'string' ? given : bigintIn(given, name);
  const text = typeof address === 'string' ? address : addressText(address, name.includes('v4') ? 32 : 128);
  return asText(text, [reduction(name, [address])]);
}

export function readStandardEnum(args: unknown[], name: string): unknown {
  const [given] = listIn(args, name, 1, 1);
  const value = typeof given === 'string' ? given : integerIn(given, name);
  return asText(String(value), [reduction(name, [value])]);
}
