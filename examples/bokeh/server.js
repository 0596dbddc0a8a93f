// npm run build && node examples/bokeh/server.js [port]

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { plotOf } from './plot.js';

const require = createRequire(import.meta.url);
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

export async function serve(port) {
  const readings = execFileSync(process.env.PYTHON ?? '/usr/bin/python3', [beside('readings.py')]);
  const { version } = require('@bokeh/bokehjs/package.json');
  const files = new Map([
    ['/', ['text/html', readFileSync(beside('index.html'))]],
    ['/bokeh.js', ['text/javascript', readFileSync(require.resolve('@bokeh/bokehjs/build/js/bokeh.min.js'))]],
    ['/plot.json', ['application/json', plotOf(readings, version)]],
  ]);
  const server = createServer((request, response) => {
    const [type = 'text/plain', body = 'Not found'] = files.get(request.url) ?? [];
    response.writeHead(files.has(request.url) ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const server = await serve(Number(process.argv[2] ?? 0));
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
}
