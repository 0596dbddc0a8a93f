import { execFileSync } from 'node:child_process';

/** Debian's libraries belong to its own interpreter. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** Runs a Python program on `input` and returns what it prints. */
export function runPython(program: string, input: string | Uint8Array = ''): string {
  const env = { ...process.env, PYTHONUTF8: '1', PYTHONDONTWRITEBYTECODE: '1' };
  return execFileSync(PYTHON, ['-c', program], { input, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
}
