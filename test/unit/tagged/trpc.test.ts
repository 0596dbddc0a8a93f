import { once } from 'node:events';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { expect, onTestFinished, test } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { codec, SAMPLES } from './samples.js';

test('tagged is a tRPC transformer as it stands', async () => {
  const { router, procedure } = initTRPC.create({ transformer: codec });
  const echo = procedure.input((input) => input);
  const server = createHTTPServer({
    router: router({
      query: echo.query(({ input }) => input),
      mutation: echo.mutation(({ input }) => input),
      fail: procedure.query(() => {
        throw new TRPCError({ code: 'NOT_FOUND', message: 'gone' });
      }),
    }),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const client = createTRPCClient({
    links: [httpBatchLink({ url: `http://127.0.0.1:${server.address().port}`, transformer: codec })],
  });

  expectSameGraph(await client.mutation.mutate(SAMPLES), SAMPLES);
  expect(await Promise.all([client.query.query(7n), client.query.query()])).toEqual([7n, undefined]);
  await expect(client.fail.query()).rejects.toMatchObject({ message: 'gone', data: { code: 'NOT_FOUND' } });
});
