// What every runtime must do. It is given the modules, so that each can load them in its own way.

function same(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what}: expected ${expected} but got ${actual}`);
}

module.exports = async function smoke(modules) {
  const { core, text, stream, arrays, edit, install, transformer, tagged, python, numpy, mongodb } = modules;
  const { parse, stringify, JsonError } = core;
  const exact = '{"id":18446744073709551615,"rate":0.6441726684570313,"far":4e400,"name":"é😀"}';
  same(stringify(parse(exact)), exact, 'exact numbers');
  same(stringify(parse(new TextEncoder().encode(`\ufeff${exact}`))), exact, 'bytes');
  same(parse('[1.10]', (key, value, { source }) => (key === '0' ? source : value))[0], '1.10', 'reviver source');
  same(stringify([0.125, new Set([1]), new Map([[2, 1]])], { floatFormat: '.2f' }), '[0.12,[1],{"2":1}]', 'rules');
  if (JSON.rawJSON) same(stringify([JSON.rawJSON('1.0')]), '[1.0]', 'rawJSON');
  // Large enough for the WebAssembly kernel.
  const large = `[${Array(20_000).fill(exact)}]`;
  same(stringify(parse(large)) === large, true, 'a large document');
  same(
    JSON.stringify(core.toJsonValue(new Set([2n ** 64n]), { bigint: 'string' })),
    '["18446744073709551616"]',
    'toJsonValue',
  );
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

  const exported = '{"_id":{"$oid":"56e1fc72e0c917e9c4714161"},"n":9007199254740993,"kg":2.0,"é":"😀"}';
  same(mongodb.stringify(mongodb.parse(exported)), exported, 'mongodb');

  const rich = { at: new Date(0), ids: new Set([1n]), bytes: Uint8Array.of(1, 255) };
  const sent = JSON.stringify(transformer.serialize(rich));
  same(sent, tagged.stringify(rich), 'the transformer writing');
  same(tagged.stringify(transformer.deserialize(JSON.parse(sent))), sent, 'the transformer reading');

  const patch = [{ op: 'add', path: '/-', value: 2n ** 64n }];
  same(edit('/* ids */ [1.0, 2]', patch, { syntax: 'jsonc' }), '/* ids */ [1.0, 2, 18446744073709551616]', 'edit');

  const original = JSON.stringify;
  const uninstall = install(undefined, { parse: true });
  const throughGlobal = JSON.stringify(JSON.parse(exact));
  uninstall();
  same(throughGlobal, exact, 'install');
  same(JSON.stringify, original, 'uninstall');

  same(stream.select(large, '/19999/id')[0], 2n ** 64n - 1n, 'select');
  same(text.format(text.format(large, { indent: 2 })) === large, true, 'formatting a large document');
  const partial = stream.createPartialParser();
  partial.push('{"a":"he');
  same(partial.value.a, 'he', 'partial values');

  const body = new Response(stream.toWebStream(stream.stringifyStream({ rows: [parse(exact)] }))).body;
  const rows = [];
  for await (const row of stream.parseStream(body, { select: '/rows/*' })) rows.push(row);
  same(stringify(rows), `[${exact}]`, 'streams');
  return 'smoke passed';
};
