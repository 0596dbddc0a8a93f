const smoke = require('./smoke.cjs');

test('jsonwright works under Jest', async () => {
  const modules = {
    core: require('jsonwright'),
    text: require('jsonwright/text'),
    stream: require('jsonwright/stream'),
    arrays: require('jsonwright/arrays'),
    ...require('jsonwright/edit'),
    ...require('jsonwright/global'),
    ...require('jsonwright/transformer'),
    ...require('jsonwright/dialects/mongodb'),
    ...require('jsonwright/dialects/tagged'),
    ...require('jsonwright/dialects/python'),
    ...require('jsonwright/dialects/numpy'),
  };
  expect(await smoke(modules)).toBe('smoke passed');
});
