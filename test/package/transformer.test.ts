import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { defineType } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { transformer } from 'jsonwright/transformer';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { linkedProject } from '../support/project.js';

const project = linkedProject();

/** The script of a page, as Vite builds it for production from the built package. */
async function buildScript(name, source) {
  const input = join(project, name);
  writeFileSync(input, source);
  const options = { write: false, modulePreload: false, rolldownOptions: { input } };
  const { output } = await build({ root: project, configFile: false, logLevel: 'error', build: options });
  expect(output).toHaveLength(1);
  return output[0].code;
}

test('the transformer adds at most 9 kB to a page, with no scanner, polyfill or arrays', async () => {
  const code = await buildScript(
    'size.js',
    "import { transformer } from 'jsonwright/transformer'; self.t = transformer;",
  );
  expect(code).toContain('$bigint');
  expect(code).not.toMatch(/json5|WebAssembly|iso8601|dtype/);
  expect(gzipSync(code).length).toBeLessThanOrEqual(9000);
});

const PAGE = `
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { defineType } from 'jsonwright';
import { transformer } from 'jsonwright/transformer';

class Money { constructor(cents) { this.cents = cents; } }
const shop = transformer.extend({ types: [defineType({ name: 'Money', class: Money })] });
const connect = (url) => createTRPCClient({ links: [httpBatchLink({ url, transformer: shop })] });

self.exchange = async (url) => {
  const client = connect(url);
  const sent = {
    id: 2n ** 64n, at: new Date(0), tags: new Set(['é']), scores: new Map([[1, NaN]]), none: undefined,
    bytes: Uint8Array.of(1, 255), total: new Money(420n), day: Temporal.PlainDate.from('2030-05-06'),
    error: new DOMException('stop', 'AbortError'),
  };
  sent.self = sent;
  const [echo, nothing, failure] = await Promise.all([
    client.echo.mutate(sent),
    client.nothing.query(),
    client.fail.query().catch((error) => error.data.code),
  ]);
  const isSame = shop.stringify(echo) === shop.stringify(sent);
  return [isSame, echo.self === echo, echo.total instanceof Money, echo.day instanceof Temporal.PlainDate, nothing, failure];
};`;

test('a Vite build talks to a tRPC server from Chromium, under a policy that forbids eval', async () => {
  const { Temporal } = await import('temporal-polyfill');
  globalThis.Temporal ??= Temporal;
  class Money {}
  const types = [defineType({ name: 'Money', class: Money })];
  const received = [];
  const handlerFor = (basePath, codec) => {
    const { router, procedure } = initTRPC.create({ transformer: codec.extend({ types }) });
    const routes = router({
      echo: procedure.input((input) => input).mutation(({ input }) => received.push(input) && input),
      nothing: procedure.query(() => {}),
      fail: procedure.query(() => {
        throw new TRPCError({ code: 'NOT_FOUND' });
      }),
    });
    return createHTTPHandler({ router: routes, basePath });
  };
  const handlers = { small: handlerFor('/small/', transformer), full: handlerFor('/full/', tagged) };
  const files = {
    '/': ['text/html', '<link rel="icon" href="data:,"><script type="module" src="/page.js"></script>'],
    '/page.js': ['text/javascript; charset=utf-8', await buildScript('page.js', PAGE)],
  };
  const server = createServer((request, response) => {
    const handler = handlers[request.url.split('/')[1]];
    if (handler) return handler(request, response);
    const [type, body] = files[request.url] ?? ['text/plain', ''];
    response.writeHead(200, { 'content-type': type, 'content-security-policy': "script-src 'self'" }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  onTestFinished(() => browser.close().finally(() => server.close()));

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  for (const url of ['/small', '/full']) {
    const outcome = await page.evaluate((url) => self.exchange(url), url);
    expect(outcome).toEqual([true, true, true, true, undefined, 'NOT_FOUND']);
    const { id, scores, total, day, error } = received.pop();
    expect([id, scores, total.cents, day.month, error.code]).toEqual([2n ** 64n, new Map([[1, NaN]]), 420n, 5, 20]);
  }
});
