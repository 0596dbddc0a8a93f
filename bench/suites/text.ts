// Work that builds few values or none, from bytes, beside the built-in's parse of the same bytes.

import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonwright';
import { select } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { loadDocuments } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

/** The pointer to a small part, and that part: the last child of each container, down to a scalar. */
function lastLeaf(root: unknown): [string, unknown] {
  let [pointer, value] = ['', root];
  while (value?.constructor === Object || Array.isArray(value)) {
    const last = Object.entries(value as object).at(-1);
    if (!last) break;
    pointer += `/${last[0].replaceAll('~', '~0').replaceAll('/', '~1')}`;
    value = last[1];
  }
  return [pointer, value];
}

const rows = new Map<string, Timing[]>();
for (const [label, text] of loadDocuments()) {
  const bytes = Buffer.from(text);
  const whole = parse(text);
  const [pointer, leaf] = lastLeaf(whole);
  // UTF-16 does not go through the kernel.
  const findings = audit(Buffer.from(text, 'utf16le'));
  const isWhole = (result: unknown): boolean => isDeepStrictEqual(parse(result as string), whole);
  const contenders = [
    { name: 'built-in', run: () => JSON.parse(bytes.toString()), check: () => true },
    {
      name: 'jsonwright select',
      run: () => select(bytes, pointer),
      check: (found: unknown) => isDeepStrictEqual(found, [leaf]),
    },
    { name: 'jsonwright format, compact', run: () => format(bytes), check: isWhole },
    { name: 'jsonwright format, indent 2', run: () => format(bytes, { indent: 2 }), check: isWhole },
    {
      name: 'jsonwright audit',
      run: () => audit(bytes),
      check: (found: unknown) => isDeepStrictEqual(found, findings),
    },
  ];
  rows.set(label, await race(contenders));
}
printTable('from bytes', rows);
