import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { errorOf } from '../../support/errors.ts';

/** A decimal class that keeps its scale, as Python's does. */
export class Fixed {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
  toString(): string {
    return this.text;
  }
}

export const pathsOf = (run: () => unknown) => errorOf(run).issues?.map(({ path }) => path);

/** Ajv in strict mode, which also refuses unknown keywords and formats. Gives the errors for a text. */
export function checkerFor(jsonSchema: object) {
  const ajv = addFormats(new Ajv({ strictTuples: false }));
  const validate = ajv.compile(JSON.parse(JSON.stringify(jsonSchema)));
  return (text: string) => (validate(JSON.parse(text)) ? [] : validate.errors);
}
