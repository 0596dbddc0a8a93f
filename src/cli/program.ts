// The commands, their flags and their help. The code of a command is loaded when it runs.

import { createRequire } from 'node:module';
import type { Command } from 'commander';
import {
  choice,
  compactFlag,
  dialectOption,
  floatFormat,
  indentFlag,
  pointer,
  withStreamFlags,
  withTextFlags,
  withValueFlags,
  withWriteFlags,
} from './arguments.js';
import { commander } from './commander.js';
import { DIALECTS, LINES_NAMES } from './commands/convert/dialects.js';
import { print, printAside } from './output/print.js';
import { chooseColour, printableLines } from './output/terminal.js';

const FILES = 'files to read, gzipped or not (default: standard input)';
const FILE = 'the file to read, gzipped or not (default: standard input)';
const EXIT_CODES = `
Exit codes:
  0    all was read and all was written
  1    bad input
  2    wrong usage, or a file that cannot be read or written
  141  the reader of a pipe went away before the end`;
const TARGETS = ['json', ...LINES_NAMES, ...DIALECTS.keys()];

/** Each example is what it does, and the arguments. */
function examples(given: Record<string, string>): string {
  const lines = Object.entries(given).map(([purpose, words]) => `  # ${purpose}\n  jsonwright ${words}`);
  return `\nExamples:\n${lines.join('\n')}`;
}

export const program: Command = new commander.Command('jsonwright')
  .description('Format, check, convert, query, edit and hash JSON without changing a digit.')
  .version(createRequire(import.meta.url)('../../package.json').version)
  .option('--color', 'colour the output, even in a pipe')
  .option('--no-color', 'no colour, even on a terminal; so does NO_COLOR')
  .addHelpText(
    'after',
    examples({
      'Look at a file': 'fmt data.json',
      'Print the id of each row': "get '/rows/*/id' data.json",
      "See a command's flags and examples": 'convert --help',
    }),
  )
  .addHelpText('after', EXIT_CODES)
  .configureOutput({ writeOut: print, writeErr: (text) => printAside(printableLines(text)) })
  .configureHelp({ showGlobalOptions: true })
  .hook('preAction', (command) => chooseColour(command.opts().color))
  .exitOverride();

function command(name: string, description: string, uses: Record<string, string>): Command {
  return program.command(name).description(description).addHelpText('after', examples(uses));
}

const fmt = command('fmt', 'change white space only: every token stays as written', {
  'Format files, keeping their comments': 'fmt --write data.json settings.jsonc',
  'Fail if a file is not formatted and sorted': 'fmt --check --sort-keys data.json',
  'Read a log, each line spread out': 'fmt --indent 2 events.jsonl',
})
  .argument('[file...]', FILES)
  .addOption(indentFlag('indentation of each level (default: 2; none for JSON Lines)'))
  .addOption(compactFlag())
  .option('--sort-keys', 'sort keys by code point; comments go with their members')
  .addOption(
    new commander.Option('--check', 'name the files that would change, and fail if any would').conflicts([
      'write',
      'inPlace',
    ]),
  )
  .action(async (files, flags) => (await import('./commands/fmt.js')).fmt(files, flags));
withStreamFlags(withWriteFlags(fmt));

const check = command('check', 'report syntax errors, and warn of what JSON.parse would silently change', {
  'Find every bad line': 'check events.jsonl',
  'Fail on a repeated key or a number that would be rounded': 'check --strict data.json',
})
  .argument('[file...]', FILES)
  .option('--strict', 'fail on warnings too')
  .action(async (files, flags) => (await import('./commands/check.js')).check(files, flags));
withStreamFlags(check);

const convert = command('convert', 'read one dialect and write another, keeping digits and key order', {
  'Make JSON Lines of an array inside a document': "convert --select '/rows/*' data.json -o rows.jsonl.gz",
  'Make an array of JSON Lines': 'convert events.jsonl',
  "Make valid JSON of Python's NaN": 'convert --from python --non-finite null data.json',
})
  .argument('[file]', FILE)
  .addOption(choice('-f, --from <dialect>', 'the input', [...TARGETS, 'jsonc', 'json5']).default('json'))
  .addOption(choice('-t, --to <dialect>', 'the output', TARGETS).default('json'))
  .option('--from-option <name=value>', 'an option of the dialect that is read; may be repeated', dialectOption)
  .option('--to-option <name=value>', 'an option of the dialect that is written; may be repeated', dialectOption)
  .option('--from-lines', 'the input is JSON Lines')
  .option('--to-lines', 'write each element of an array on a line')
  .option('--select <pointer>', 'convert only these values, such as /rows/*', pointer)
  .option('-o, --output <file>', 'write this file, atomically; gzipped if it ends in .gz')
  .option('--in-place', 'with --output: write into the same file, which keeps its links and attributes')
  .addOption(indentFlag('indentation of each level'))
  .addOption(compactFlag())
  .option('--ascii', 'escape all characters past ASCII')
  .option('--sort-keys', 'sort keys by code point')
  .option('--float-format <format>', 'a Python format for reals, such as .2f', floatFormat)
  .addOption(choice('--non-finite <as>', 'how to write NaN and infinities', ['throw', 'null', 'string', 'literal']))
  .action(async (file, flags) => (await import('./commands/convert/command.js')).convert(file, flags));
withValueFlags(convert, 'both the input and the output are JSON Lines');

const get = command('get', 'print the values at a JSON Pointer, one to a line', {
  'Print the id of each row': "get '/rows/*/id' data.json",
  'Print one member of each line, without quotes': 'get --raw /name events.jsonl',
})
  .argument('<pointer>', 'such as /rows/0/id; * stands for any element or member', pointer)
  .argument('[file...]', FILES)
  .addOption(indentFlag('spread each value over lines'))
  .option('-r, --raw', 'print strings without quotes and escapes')
  .action(async (at, files, flags) => (await import('./commands/get.js')).get(at, files, flags));
withValueFlags(get);

const POINTER = 'a JSON Pointer such as /rows/0/id';

const set = command('set', 'replace or add one value, and keep the rest of the text as it is', {
  'Change a number in a file': 'set --write /port 8080 settings.jsonc',
  'Set a string, without quoting it twice': 'set --string /host localhost settings.jsonc',
  'Append to an array': `set /rows/- '{"id": 2}' data.json`,
})
  .argument('<pointer>', POINTER, pointer)
  .argument('<value>', 'JSON, such as 8080, true or \'"text"\'')
  .argument('[file]', FILE)
  .option('-s, --string', 'the value is plain text')
  .action(async (at, value, file, flags) => (await import('./commands/edit.js')).set(at, value, file, flags));

const remove = command('remove', 'remove one value with its comments, and keep the rest', {
  'Remove a member from a file': 'remove --write /debug settings.jsonc',
})
  .argument('<pointer>', POINTER, pointer)
  .argument('[file]', FILE)
  .action(async (at, file, flags) => (await import('./commands/edit.js')).remove(at, file, flags));

const patch = command('patch', 'apply a JSON Patch (RFC 6902): all of it, or nothing', {
  'Apply the operations in a file': 'patch --write changes.json settings.jsonc',
  'Rename a member': `patch '[{"op":"move","from":"/rows","path":"/items"}]' data.json`,
})
  .argument('<patch>', 'a file with an array of operations, or that array itself')
  .argument('[file]', FILE)
  .action(async (source, file, flags) => (await import('./commands/edit.js')).patch(source, file, flags));
for (const editing of [set, remove, patch]) withTextFlags(withWriteFlags(editing));

const hash = command('hash', 'print the SHA-256 of the canonical form (RFC 8785)', {
  'See whether two files hold the same data': 'hash data.json settings.jsonc',
  'Hash each line, with its numbers as they are spelled': 'hash --as-written events.jsonl',
})
  .argument('[file...]', FILES)
  .option('--round', 'take each number as the nearest double, as RFC 8785 says')
  .option('--as-written', 'hash the compact text instead, with every token as written')
  .action(async (files, flags) => (await import('./commands/hash.js')).hash(files, flags));
withValueFlags(hash, 'the input is JSON Lines: print a hash for each');
