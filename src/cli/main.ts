#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import { count, dialectOption, floatFormat, indentation, pointer } from './arguments.js';
import { check } from './commands/check.js';
import { convert } from './commands/convert/command.js';
import { DIALECTS } from './commands/convert/dialects.js';
import { LINES_NAMES } from './commands/convert/flags.js';
import { fmt } from './commands/fmt.js';
import { get } from './commands/get.js';
import { hash } from './commands/hash.js';
import { EXIT_TROUBLE } from './output/failure.js';
import { exitWhenOutputFails } from './output/print.js';

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);
const indent = (description: string): Option =>
  new Option('-i, --indent <spaces|tab>', description).argParser(indentation);
const compact = (): Option => new Option('-c, --compact', 'no white space').conflicts('indent');

const FILES = 'files to read, gzipped or not (default: standard input)';

const program = new Command('jsonwright')
  .description('Format, check, convert, query and hash JSON of any size without changing a digit.')
  .version(createRequire(import.meta.url)('../../package.json').version)
  .addHelpText('after', '\nExit codes: 0 success, 1 bad input, 2 wrong usage or a file that cannot be read or written.')
  .exitOverride();

function withInputFlags(command: Command, lines = 'the input is JSON Lines'): Command {
  return command
    .optionsGroup('Reading:')
    .option('-l, --lines', lines)
    .option('--no-lines', 'the input is one document, whatever its name')
    .addOption(choice('--syntax <name>', 'what the input may hold beyond JSON', ['json', 'jsonc', 'json5', 'python']))
    .option('--encoding <name>', 'a legacy encoding, such as windows-1252');
}

function withValueFlags(command: Command, lines?: string): Command {
  return withInputFlags(command, lines)
    .addOption(choice('--duplicate-keys <which>', 'the value to keep (default: an error)', ['first', 'last', 'throw']))
    .option('--max-digits <count>', 'most digits in a number', count)
    .option('--max-depth <count>', 'deepest nesting', count);
}

withInputFlags(
  program
    .command('fmt')
    .description('change white space only: every token stays as written')
    .argument('[file...]', FILES)
    .addOption(indent('indentation of each level (default: 2)'))
    .addOption(compact())
    .option('-w, --write', 'replace each file, atomically')
    .addOption(new Option('--check', 'name the files that would change, and fail if any would').conflicts('write')),
).action(fmt);

withInputFlags(
  program
    .command('check')
    .description('report syntax errors, and warn of what JSON.parse would silently change')
    .argument('[file...]', FILES)
    .option('--strict', 'fail on warnings too'),
).action(check);

const TARGETS = ['json', ...LINES_NAMES, ...DIALECTS.keys()];

withValueFlags(
  program
    .command('convert')
    .description('read one dialect and write another, keeping digits and key order')
    .argument('[file]', 'the file to read, gzipped or not (default: standard input)')
    .addOption(choice('-f, --from <dialect>', 'the input', [...TARGETS, 'jsonc', 'json5']).default('json'))
    .addOption(choice('-t, --to <dialect>', 'the output', TARGETS).default('json'))
    .option('--from-option <name=value>', 'an option of the dialect that is read; may be repeated', dialectOption)
    .option('--to-option <name=value>', 'an option of the dialect that is written; may be repeated', dialectOption)
    .option('--from-lines', 'the input is JSON Lines')
    .option('--to-lines', 'write each element of an array on a line')
    .option('--select <pointer>', 'convert only these values, such as /rows/*', pointer)
    .option('-o, --output <file>', 'write this file, atomically; gzipped if it ends in .gz')
    .addOption(indent('indentation of each level'))
    .addOption(compact())
    .option('--ascii', 'escape all characters past ASCII')
    .option('--sort-keys', 'sort keys by code point')
    .option('--float-format <format>', 'a Python format for reals, such as .2f', floatFormat)
    .addOption(choice('--non-finite <as>', 'how to write NaN and infinities', ['throw', 'null', 'string', 'literal'])),
  'both the input and the output are JSON Lines',
)
  .option('--max-bytes <count>', 'most bytes that a dialect may allocate or inflate', count)
  .action(convert);

withValueFlags(
  program
    .command('get')
    .description('print the values at a JSON Pointer, one to a line')
    .argument('<pointer>', 'such as /rows/0/id; * stands for any element or member', pointer)
    .argument('[file...]', FILES)
    .addOption(indent('spread each value over lines'))
    .option('-r, --raw', 'print strings without quotes and escapes'),
).action(get);

withValueFlags(
  program
    .command('hash')
    .description('print the SHA-256 of the canonical form (RFC 8785)')
    .argument('[file...]', FILES)
    .option('--as-written', 'hash the compact text instead, with every token as written'),
  'the input is JSON Lines: print a hash for each',
).action(hash);

exitWhenOutputFails();
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode && EXIT_TROUBLE;
}
