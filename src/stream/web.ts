import { Puller, tapItems } from './source.js';

/**
 * A web stream of the UTF-8 bytes of some chunks, pulled as it is read. Cancelling it releases them.
 *
 * @example new Response(toWebStream(stringifyStream({ rows: cursor })))
 */
export function toWebStream(chunks: Iterable<string> | AsyncIterable<string>): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const puller = new Puller(tapItems(chunks), undefined);
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await puller.next();
        if (done) controller.close();
        else controller.enqueue(encoder.encode(value as string));
      },
      cancel: () => puller.close(),
    },
    { highWaterMark: 0 },
  );
}
