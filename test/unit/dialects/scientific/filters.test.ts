import { createCodec, defineType } from 'jsonwright';
import { Column, Frame, NDArray, Series } from 'jsonwright/arrays';
import { astropy } from 'jsonwright/dialects/astropy';
import { bokeh } from 'jsonwright/dialects/bokeh';
import { bokeh2 } from 'jsonwright/dialects/bokeh2';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { mathjs } from 'jsonwright/dialects/mathjs';
import { numpy } from 'jsonwright/dialects/numpy';
import { pandas } from 'jsonwright/dialects/pandas';
import { plotly } from 'jsonwright/dialects/plotly';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';

const PANDAS = [
  ...['columns', 'index', 'split', 'records', 'values', 'table'].map((orient) => ({ orient })),
  { lines: true },
];
const DIALECTS = [
  numpy,
  jsonNumpy,
  astropy,
  bokeh,
  bokeh2,
  mathjs,
  plotly,
  ...PANDAS.map((options) => pandas.extend(options)),
];
const exclude = { keys: [/^pass/] };

class User {
  name = 'Ada';
  password = 'hunter2';
}

describe.each([createCodec(), ...DIALECTS])('an excluded value is not written by $dialect (%#)', (codec) => {
  it('as a column or a level of the index', () => {
    const password = new Column('password', ['hunter2']);
    const frames = [
      new Frame({ name: ['Ada'], password }),
      new Frame([new Column('name', ['Ada']), new Column(['user', 'password'], ['hunter2'])]),
      new Frame({ name: ['Ada'] }, { index: password }),
      new Series(['Ada'], { index: password }),
    ];
    for (const frame of frames) {
      const text = codec.stringify(frame, { exclude });
      expect([text.includes('Ada'), /hunter2|password/.test(text)]).toEqual([true, false]);
    }
  });

  it('as a field of a class, alone or in a cell', () => {
    const types = [defineType({ name: 'User', class: User, exclude: ['password'] })];
    const inArray = codec === jsonNumpy ? [] : [new NDArray([new User()])];
    for (const value of [[new User()], new Frame({ user: [new User()] }), ...inArray]) {
      const text = codec.stringify(value, { types });
      expect([text.includes('Ada'), text.includes('hunter2')]).toEqual([true, false]);
    }
  });
});

it.each(DIALECTS)('$dialect refuses records with an excluded field, and takes the others (%#)', (codec) => {
  const records = NDArray.fromList([[1, 2]], "[('id', 'u1'), ('pass', 'u1')]");
  expect(errorOf(() => codec.stringify({ records }, { exclude }))).toMatchObject({ path: '/records' });
  expect(codec.stringify({ id: records.field('id') }, { exclude })).toContain('id');
});

it('pandas does not take apart a record that hides members', () => {
  const records = [{ name: 'Ada', password: 'hunter2', toJSON: () => ({ name: 'Ada' }) }];
  expect(pandas.stringify(records, { lines: true })).toBe('{"name":"Ada"}\n');
  expect(errorOf(() => pandas.stringify(records, { orient: 'split' }))).toMatchObject({
    path: '/0',
    remedy: expect.stringContaining("'records'"),
  });
  expect(pandas.stringify(records, { orient: 'records' })).toBe('[{"name":"Ada"}]');
});

it('bokeh leaves a getter live', () => {
  class Box {
    w = 2;
    get area() {
      return this.w ** 2;
    }
  }
  const text = '{"type":"object","name":"Box","attributes":{"area":4,"w":2}}';
  const box = bokeh.parse(text, { types: [defineType({ name: 'Box', class: Box })] });
  box.w = 3;
  expect(box.area).toBe(9);
});
