import { deflateSync, gzipSync } from 'node:zlib';

const zeros = Buffer.alloc(2 ** 26);
const gzip = gzipSync(zeros).toString('base64');
const zlib = deflateSync(zeros).toString('base64');
const HUGE = '[2000000000, 4]';
const DIGITS = '9'.repeat(1_000_000);

/** Small documents that ask for much memory or time, or name code: dialect, what they try, and the text. */
export const HOSTILE: [string, string, string][] = [
  ['tagged', 'a claimed shape', `{"$ndarray":{"dtype":"float64","shape":${HUGE},"base64":"AAAA"}}`],
  ['tagged', 'a claimed length', '{"$float64Array":{"length":2000000000}}'],
  ['tagged', 'a long integer', `{"$bigint":"${DIGITS}"}`],
  ['tagged', 'a reference to a prototype', '{"a":{"$ref":"/constructor/prototype"}}'],
  ['tagged', 'a named class', '{"$:Function":"process.exit(1)"}'],
  ['numpy', 'a claimed shape', `{"__ndarray__":"AAAA","dtype":"float64","shape":${HUGE}}`],
  ['numpy', 'a wide dtype', '{"__ndarray__":["a","b"],"dtype":"<U500000000","shape":[2]}'],
  ['json-numpy', 'a claimed shape', `{"__numpy__":"AAAA","dtype":"<f8","shape":${HUGE}}`],
  ['json-tricks', 'a compressed payload', `{"__ndarray__":"b64.gz:${gzip}","dtype":"uint8","shape":[8]}`],
  [
    'json-tricks',
    'a compressed payload past the limit',
    `{"__ndarray__":"b64.gz:${gzip}","dtype":"uint8","shape":${HUGE}}`,
  ],
  ['json-tricks', 'a named class', '{"__instance_type__":["os","system"],"attributes":{}}'],
  [
    'jsonpickle',
    'a compressed payload',
    `{"py/object":"numpy.ndarray","values":"${zlib}","shape":[17],"dtype":"uint8"}`,
  ],
  ['jsonpickle', 'a named function', '{"py/reduce":[{"py/function":"os.system"},{"py/tuple":["true"]}]}'],
  ['jsonweb', 'a named class', '{"__type__":"constructor"}'],
  ['bokeh2', 'a claimed shape', `{"__ndarray__":"AAAA","dtype":"float64","order":"little","shape":${HUGE}}`],
  [
    'bokeh',
    'a compressed payload',
    `{"type":"ndarray","array":{"type":"bytes","data":"${gzip}"},"shape":[8],"dtype":"uint8","order":"little"}`,
  ],
  ['mathjs', 'a claimed size', `{"mathjs":"DenseMatrix","data":[[1]],"size":${HUGE}}`],
  ['mathjs', 'a long integer', `{"mathjs":"bigint","value":"${DIGITS}"}`],
  ['json-ld', 'a long integer', `{"@value":"${DIGITS}","@type":"http://www.w3.org/2001/XMLSchema#integer"}`],
  ['mongodb', 'a long decimal', `{"$numberDecimal":"${DIGITS}"}`],
  ['plotly', 'a claimed shape', '{"dtype":"f8","bdata":"AAAAAAAAAAA=","shape":"2000000000, 4"}'],
  ['python', 'a long integer', `[${DIGITS}]`],
  ['tagged', 'nesting', `${'{"$set":['.repeat(100_000)}${']}'.repeat(100_000)}`],
  ['jsonpickle', 'nesting', `${'{"py/tuple":['.repeat(100_000)}${']}'.repeat(100_000)}`],
];
