// What a built package offers, one fact to a line. To record a release:
//   npx tsx test/release/surface.ts FOLDER > test/release/VERSION.txt

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

// TypeScript 5 is the last with a compiler API in JavaScript.
const ts = createRequire(new URL('../runtimes/', import.meta.url))('typescript');

/** How many members, parameters and results are followed from an export. */
const DEPTH = 5;

function entriesOf(root: string): string[] {
  const files = readdirSync(join(root, 'dist/esm'), { recursive: true });
  const names = files.flatMap((file) => /^((?:dialects\/)?[\w-]+)\.js$/.exec(file)?.[1] ?? []);
  return names.filter((name) => name !== 'cli').sort();
}

async function runtimeExports(root: string): Promise<string[]> {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const facts = Object.keys(exports).map((path) => `subpath ${path}`);
  for (const entry of entriesOf(root)) {
    const module = await import(pathToFileURL(join(root, `dist/esm/${entry}.js`)).href);
    facts.push(...Object.entries(module).map(([name, value]) => `export ${entry} ${name} is ${typeof value}`));
  }
  return facts;
}

/** `a.b` is a member, `a(0)` a parameter and `a()` a result. With `isBrief`, a declaration is listed only once. */
function declarations(root: string, isBrief: boolean): string[] {
  const folder = join(root, 'dist/esm/types');
  const fileOf = (entry) => join(folder, entry === 'index' ? '' : entry, 'index.d.ts');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, types: [] };
  const program = ts.createProgram(entriesOf(root).map(fileOf), options);
  const checker = program.getTypeChecker();
  const facts = new Set<string>();
  const listed = new Set();
  const queue = [];

  const isNew = (node) => !isBrief || listed.size < listed.add(node).size;
  const isOurs = (node) => node?.getSourceFile().fileName.startsWith(folder);
  const isHidden = (member) =>
    /^(#|__@|prototype$)/.test(member.name) ||
    ts.getCombinedModifierFlags(member.declarations[0]) & ts.ModifierFlags.NonPublicAccessibilityModifier;

  function listExport(entry, exported) {
    const path = `${entry} ${exported.name}`;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value) queue.push([`value ${path}`, checker.getTypeOfSymbol(symbol), 0]);
    if (symbol.flags & ts.SymbolFlags.Type) queue.push([`type ${path}`, checker.getDeclaredTypeOfSymbol(symbol), 0]);
  }

  function listParts(path, type, depth) {
    for (const member of type.getProperties()) {
      if (!isOurs(member.declarations?.[0]) || isHidden(member) || !isNew(member.declarations[0])) continue;
      facts.add(`${path}.${member.name}`);
      queue.push([`${path}.${member.name}`, checker.getTypeOfSymbol(member), depth]);
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      if (!isOurs(signature.declaration)) continue;
      for (const [index, parameter] of signature.parameters.entries())
        queue.push([`${path}(${index})`, checker.getTypeOfSymbol(parameter), depth]);
      queue.push([`${path}()`, signature.getReturnType(), depth]);
    }
  }

  for (const entry of entriesOf(root)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    for (const exported of checker.getExportsOfModule(module)) listExport(entry, exported);
  }
  for (const [path, declared, depth] of queue) {
    if (depth === 0) facts.add(path);
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    for (const choice of type.isUnion() ? type.types : [type]) {
      if (choice.isStringLiteral()) facts.add(`${path} = ${choice.value}`);
      else if (depth < DEPTH) listParts(path, choice, depth + 1);
    }
  }
  return [...facts];
}

function flags(root: string): string[] {
  const help = (...command) =>
    execFileSync(process.execPath, [join(root, 'dist/esm/cli.js'), ...command, '--help'], { encoding: 'utf8' });
  const flagsIn = (command, text) =>
    [...text.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?.*(?:\n {4}.*)*/gm)].flatMap(([all, short, long, value]) => {
      const choices = /choices:([^)]*?)(?:default:|\))/.exec(all)?.[1].match(/[\w-]+/g) ?? [];
      const forms = [value ? ' VALUE' : '', ...(short ? [` is ${short}`] : []), ...choices.map((one) => ` = ${one}`)];
      return forms.map((form) => `flag ${command} ${long}${form}`);
    });
  const overview = help();
  const commands = [...overview.matchAll(/^ {2}(\w+) \[options]/gm)].map(([, name]) => name);
  return [...flagsIn('jsonwright', overview), ...commands.flatMap((command) => flagsIn(command, help(command)))];
}

function goldenFiles(root: string): string[] {
  const folder = join(root, 'test/unit/tagged/golden');
  const hash = (file) =>
    createHash('sha256')
      .update(readFileSync(join(folder, file)))
      .digest('hex');
  return readdirSync(folder).map((file) => `golden ${file} ${hash(file)}`);
}

export async function surfaceOf(folder: string, isBrief = false): Promise<string[]> {
  const root = resolve(folder);
  return [...(await runtimeExports(root)), ...declarations(root, isBrief), ...flags(root), ...goldenFiles(root)];
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log((await surfaceOf(process.argv[2], true)).sort().join('\n'));
