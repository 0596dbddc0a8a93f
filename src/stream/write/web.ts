import { encodeChunks, pullChunks } from './encoding.js';

/**
 * A web stream of the UTF-8 bytes of some chunks, pulled as it is read. Cancelling it releases them.
 *
 * @example new Response(toWebStream(stringifyStream({ rows: cursor })))
 */
export function toWebStream(chunks: Iterable<string> | AsyncIterable<string>): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const puller = pullChunks(chunks, undefined);
  const bytes = encodeChunks(puller, 1, (text) => encoder.encode(text));
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await bytes.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => puller.close(),
    },
    { highWaterMark: 0 },
  );
}
