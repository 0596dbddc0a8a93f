import { createCodec } from 'jsonwright';
import pino from 'pino';

// Logging must not fail: whatever cannot be written is named instead. Bigints are quoted for log viewers.
const codec = createCodec({
  circular: 'placeholder',
  unsupported: 'describe',
  invalidKeys: 'skip',
  nonFinite: 'string',
  bigint: 'string',
  exclude: { keys: ['password'] },
});

// pino does its own writing, so it is given plain data.
const log = (fields) => JSON.parse(codec.stringify(fields));

export const createLogger = (destination) => pino({ formatters: { log } }, destination);
