import { forEachInput, hasLinesName } from '../../input/input.js';
import { indentedLinesError } from '../../output/failure.js';
import { printAll } from '../../output/print.js';
import { save } from '../../output/save.js';
import { loadDialect } from './dialects.js';
import { type ConvertFlags, LINES_NAMES } from './flags.js';
import { read } from './read.js';
import { writeDocument, writeLines, writingOptions } from './write.js';

export async function convert(path: string | undefined, flags: ConvertFlags): Promise<void> {
  const { from, to, output = '-' } = flags;
  const syntax = from === 'jsonc' || from === 'json5' ? from : flags.syntax;
  const fromLines = flags.fromLines || LINES_NAMES.includes(from) || flags.lines;
  const toLines = flags.lines || flags.toLines || LINES_NAMES.includes(to) || hasLinesName(output);
  await forEachInput(path === undefined ? [] : [path], { ...flags, syntax, lines: fromLines }, async (input) => {
    if (toLines && flags.indent) throw indentedLinesError();
    const source = await loadDialect(from, flags.fromOption, input.lines);
    const target = await loadDialect(to, flags.toOption, toLines);
    const write = toLines ? writeLines : writeDocument;
    const chunks = write(await read(input, flags, source), writingOptions(flags, target));
    await (output === '-' ? printAll(chunks) : save(output, chunks));
  });
}
