// Runs the recipes of the manual against the real hosts.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonNumber, parse } from 'jsonwright';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { examplesIn, toJavaScript } from '../support/manual.js';
import { linkedProject, temporaryFolder } from '../support/project.js';

const project = linkedProject();

/** What the block with this label exports. */
function recipe(label) {
  const file = join(project, `${label}.mjs`);
  writeFileSync(file, toJavaScript(examplesIn('docs/recipes.md').find((example) => example.label === label).code));
  return import(file);
}

const { app } = await recipe('express');
const { post } = await recipe('fetch');
const { createLogger } = await recipe('pino');
const { createClient, echo } = await recipe('pg');
const { stateElement } = await recipe('html');

const order = { id: 2n ** 64n - 1n, rate: new JsonNumber('0.6441726684570313') };
const cluster = temporaryFolder();

test('an Express service and a fetch client keep numbers exact', async () => {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/orders`;
  expect(await post(url, order)).toStrictEqual({ received: order });
  const refused = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{"a":[1,]}',
  });
  expect([refused.status, await refused.json()]).toEqual([
    400,
    { error: expect.stringContaining('trailing comma'), path: '/a/1' },
  ]);
});

test('pino logs cycles and bigints', () => {
  const lines = [];
  const job = { id: order.id, password: 'x', seen: new Set([NaN]), result: Promise.resolve() };
  job.self = job;
  createLogger({ write: (line) => lines.push(line) }).info({ job }, 'done');
  expect(JSON.parse(lines[0]).job).toEqual({
    id: '18446744073709551615',
    seen: ['NaN'],
    result: '[Promise]',
    self: '[Circular]',
  });
});

test('pg reads jsonb exactly from a real PostgreSQL', async () => {
  const bin = process.env.POSTGRES_BIN ?? `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').at(-1)}/bin`;
  // PostgreSQL refuses to run as root.
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  const owner = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  if (owner.uid) chownSync(cluster, owner.uid, owner.gid);
  execFileSync(`${bin}/initdb`, ['-D', 'data', '-U', 'test', '--auth=trust', '--no-sync', '--no-locale'], {
    cwd: cluster,
    ...owner,
  });
  const server = spawn(`${bin}/postgres`, ['-D', 'data', '-k', cluster, '-h', ''], {
    cwd: cluster,
    stdio: 'ignore',
    ...owner,
  });
  onTestFinished(() => server.kill('SIGINT') && once(server, 'exit'));

  let client;
  const connect = async () => {
    client = createClient({ host: cluster, port: 5432, user: 'test', database: 'postgres' });
    await client.connect();
    return true;
  };
  await expect.poll(connect, { timeout: 30_000 }).toBe(true);
  const result = await echo(client, order).finally(() => client.end());
  expect(result).toStrictEqual(order);
});

test('JSON stays inside its script element', async () => {
  const state = { ...order, '</script><p>': '<!--<script></script><p>\u2028' };
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(stateElement(state));
  expect(await page.locator('p').count()).toBe(0);
  expect(parse(await page.locator('#state').textContent())).toStrictEqual(state);
});
