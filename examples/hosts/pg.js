import { parse, stringify } from 'jsonwright';
import pg from 'pg';

// PostgreSQL keeps every digit of a number in json and jsonb; pg's own parser does not.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.JSON, (text) => parse(text));
types.setTypeParser(pg.types.builtins.JSONB, (text) => parse(text));

export const createClient = (config) => new pg.Client({ ...config, types });

export async function echo(client, value) {
  const { rows } = await client.query('select $1::jsonb as document', [stringify(value)]);
  return rows[0].document;
}
