// The server and the client of docs/python.md, as they stand there.

import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { examplesIn, readPage } from '../../support/manual.ts';
import { current } from '../../support/python.ts';

const PAGE = 'docs/python.md';
const SERVE = `
import socket, uvicorn
listener = socket.create_server(('127.0.0.1', 0))
print(listener.getsockname()[1], flush=True)
uvicorn.Server(uvicorn.Config(app, log_level='error')).run([listener])`;

test("the manual's client saves an order on the manual's FastAPI server", async () => {
  const [, program] = /^```python\n(.*?)^```/ms.exec(readPage(PAGE)) ?? [];
  const server = spawn(current.executable, ['-c', program + SERVE], { stdio: ['ignore', 'pipe', 'inherit'] });
  // Inside the project, where the example's imports are found.
  const folder = mkdtempSync(join(import.meta.dirname, 'example-'));
  onTestFinished(() => {
    server.kill();
    rmSync(folder, { recursive: true });
  });
  const { value: port } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  writeFileSync(join(folder, 'client.ts'), examplesIn(PAGE)[0].code);
  const { save, value } = await import(join(folder, 'client.ts'));

  const saved = await save(`http://127.0.0.1:${port}/orders`, value);
  expect({ ...saved, total: `${saved.total}`, placed: `${saved.placed}`, warranty: `${saved.warranty}` }).toEqual({
    id: 9007199254740993n,
    total: '12345678901234567.89',
    placed: '2030-05-06T07:08:09.000001Z',
    warranty: 'P400D',
    receipt: Uint8Array.of(104, 105),
    tags: new Set(['new']),
  });
});
