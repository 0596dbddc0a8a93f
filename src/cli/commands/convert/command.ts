import { formatStream } from '../../../stream/index.js';
import { forEachInput, Input } from '../../input/input.js';
import { CommandError } from '../../output/failure.js';
import { Highlighter } from '../../output/highlight.js';
import { type Chunks, printDocuments } from '../../output/print.js';
import { save } from '../../output/save.js';
import { type ConvertFlags, settle } from './flags.js';
import { convertPlain } from './plain.js';
import { read } from './read.js';
import { write } from './write.js';

async function hasComments(input: Input): Promise<boolean> {
  const highlighter = new Highlighter();
  for await (const piece of formatStream(input.open(), input.options)) {
    for (const [, style] of highlighter.spans(piece)) if (style === 'comment') return true;
  }
  return false;
}

/** The output may replace the input, unless that loses what no flag asked to lose. */
async function checkReplacing(input: Input): Promise<void> {
  if (input.skipsBadLines) {
    throw new CommandError('--skip-bad-lines would delete them from the file. Give --output another file.');
  }
  if (!input.mayHaveComments || !(await hasComments(input))) return;
  const remedies = 'Use fmt --write, which keeps them and has --sort-keys, or give --output another file.';
  throw new CommandError(`Converting the file onto itself would delete its comments. ${remedies}`);
}

async function converted(input: Input, flags: ConvertFlags): Promise<Chunks> {
  if (flags.toLines && flags.indent) {
    throw new CommandError('JSON Lines cannot be indented. Leave out --indent, or use --values.');
  }
  const first = input.isOneDocument ? await input.firstCharacter() : undefined;
  return convertPlain(input, flags, first) ?? write(input, await read(input, flags, first), flags);
}

export function convert(path: string | undefined, given: ConvertFlags): Promise<void> {
  const flags = settle(given);
  const { output = '-', inPlace } = flags;
  if (inPlace && output === '-') throw new CommandError('--in-place needs the name of the file, with --output.');
  return forEachInput(path, flags, async (input) => {
    if (output === '-') return printDocuments(await converted(input, flags));
    if (input.isSameFileAs(output)) {
      // By its name, since standard input could not be read a second time.
      await checkReplacing(new Input(output, { ...flags, syntax: input.syntax, lines: input.lines }));
    }
    return save(output, await converted(input, flags), { inPlace });
  });
}
