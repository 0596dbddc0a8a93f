import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.js';

export const COMPILERS = {
  7: join(ROOT, 'node_modules/typescript/bin/tsc'),
  5: join(ROOT, 'test/runtimes/node_modules/typescript/bin/tsc'),
};

export interface Diagnostic {
  file: string;
  line: number;
  message: string;
}

/** Checks files of a project under `strict`, as a user's compiler would. A fault that has no file is thrown. */
export function compile(project: string, files: string[], version: keyof typeof COMPILERS = 7): Diagnostic[] {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    // A library's build fails if the type of one of its exports has no name that it can import.
    declaration: true,
    target: 'es2022',
    lib: ['esnext', 'dom', 'dom.iterable', 'dom.asynciterable'],
    module: 'nodenext',
    moduleDetection: 'force',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const args = [COMPILERS[version], '--project', '.', '--pretty', 'false'];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const diagnostics = stdout
    .split(/\n(?! )/)
    .filter(Boolean)
    .map((text) => {
      const [, file, line, message] = /^(.+?)\((\d+),\d+\): error (.*)/s.exec(text) ?? [];
      if (!files.includes(file)) throw new Error(text);
      return { file, line: Number(line), message };
    });
  if (status !== 0 && !diagnostics.length) throw new Error(`The compiler failed: ${stderr}`);
  return diagnostics;
}
