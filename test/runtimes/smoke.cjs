// What every runtime must do. It is given the modules, so that each can load them in its own way.

function same(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what}: expected ${expected} but got ${actual}`);
}

module.exports = async function smoke({ core, text, stream, arrays, tagged, python, numpy }) {
  const { parse, stringify, JsonError } = core;
  const exact = '{"id":18446744073709551615,"rate":0.6441726684570313,"far":4e400,"name":"é😀"}';
  same(stringify(parse(exact)), exact, 'exact numbers');
  same(stringify(parse(new TextEncoder().encode(`\ufeff${exact}`))), exact, 'bytes');
  same(parse('[1.10]', (key, value, { source }) => (key === '0' ? source : value))[0], '1.10', 'reviver source');
  same(stringify([0.125, new Set([1]), new Map([[2, 1]])], { floatFormat: '.2f' }), '[0.12,[1],{"2":1}]', 'rules');
  if (JSON.rawJSON) same(stringify([JSON.rawJSON('1.0')]), '[1.0]', 'rawJSON');
  same(text.format('[ 1.0 ]'), '[1.0]', 'format');

  let error;
  try {
    parse('[1,]');
  } catch (thrown) {
    error = thrown;
  }
  same(error instanceof JsonError && error instanceof SyntaxError && error.column, 4, 'errors');

  const stored =
    '{"at":{"$plainDate":"2030-05-06"},"bytes":{"$uint8Array":"Af8="},"map":{"$map":[[{"$bigint":"1"},{"$ref":""}]]}}';
  const graph = tagged.parse(stored);
  same(graph.map.get(1n), graph, 'cycles');
  same(tagged.stringify(graph), stored, 'tagged');
  same(python.stringify(python.parse('{"a":[NaN,1e-7]}')), '{"a": [NaN, 1e-07]}', 'python');
  const array = numpy.parse(numpy.stringify(new arrays.NDArray(Int16Array.of(1, 2), [2, 1])));
  same(`${array.dtype} ${stringify(array)}`, 'int16 [[1],[2]]', 'numpy');

  const body = new Response(stream.toWebStream(stream.stringifyStream({ rows: [parse(exact)] }))).body;
  const rows = [];
  for await (const row of stream.parseStream(body, { select: '/rows/*' })) rows.push(row);
  same(stringify(rows), `[${exact}]`, 'streams');
  return 'smoke passed';
};
