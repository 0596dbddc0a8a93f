import { readFileSync } from 'node:fs';
import { JsonError, parse } from 'jsonwright';
import { edit } from 'jsonwright/edit';
import { describe, expect, test } from 'vitest';
import { DATA } from '../support/shared-data.js';

const cases = JSON.parse(readFileSync(`${DATA}/json-patch-tests.json`, 'utf8')).filter(({ disabled }) => !disabled);

describe.each([0, 2])('json-patch-tests, indented by %i', (indent) => {
  test.each(cases.map((entry, index) => [index, entry.comment ?? entry.error ?? '', entry]))(
    '%i %s',
    (_index, _name, { doc, patch, expected, error }) => {
      const apply = () => edit(JSON.stringify(doc, null, indent), patch);
      if (error) expect(apply).toThrow(JsonError);
      else expect(parse(apply())).toEqual(expected === undefined ? doc : expected);
    },
  );
});
