import { createRequire } from 'node:module';
import { NDArray } from 'jsonwright/arrays';
import { bokeh, Model, Slice, Spec } from 'jsonwright/dialects/bokeh';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../../../examples/bokeh/server.js';
import { launchChromium } from '../../support/chromium.ts';
import { SAMPLES } from '../../unit/arrays/samples.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

describe("BokehJS's own deserializer and serializer", () => {
  let page: Page;
  beforeAll(async () => {
    page = await browser.newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('@bokeh/bokehjs/build/js/bokeh.min.js') });
  });

  /** What BokehJS makes of a text, described in plain values, and what it writes for that. */
  const inBokehJs = (text: string) =>
    page.evaluate(`{
      const { Deserializer } = Bokeh.require('core/serialization/deserializer');
      const { Serializer } = Bokeh.require('core/serialization/serializer');
      const value = new Deserializer(Bokeh.require('base').default_resolver).decode(JSON.parse(${JSON.stringify(text)}));
      ({ dtype: value.dtype, shape: value.shape, values: value.dtype && [...value], text: JSON.stringify(new Serializer().encode(value)) });
    }`);

  it.each(SAMPLES.filter(([, { dtype, shape }]) => /^(bool|u?int(8|16|32)|float(32|64))$/.test(dtype) && shape.length))(
    'agree on %s',
    async (_, array) => {
      const { dtype, shape, values, text } = await inBokehJs(bokeh.stringify(array));
      expect({ dtype, shape, values }).toEqual({ dtype: array.dtype, shape: array.shape, values: [...array.data] });
      const back = bokeh.parse(text);
      expect([back.dtype, back.shape, back.data]).toEqual([array.dtype, array.shape, array.data]);
    },
  );

  it('agree on the other forms', async () => {
    const value = {
      numbers: [NaN, Infinity, -Infinity, 1.5],
      map: new Map([[1, new Set(['a'])]]),
      empty: [{}, new Set()],
      bytes: Uint8Array.of(1, 2).buffer,
      typed: Float32Array.of(0.1, NaN),
      slice: new Slice(1, null, 2),
      at: new Date(5),
      names: NDArray.fromList([['a'], ['b']], 'object'),
    };
    const { text } = await inBokehJs(bokeh.stringify(value, { dates: 'tagged' }));
    expect(bokeh.parse(text)).toStrictEqual({ ...value, bytes: Uint8Array.of(1, 2) });
  });

  it('agree on models', async () => {
    const glyph = new Model({
      name: 'Scatter',
      id: 'p1',
      attributes: { x: new Spec({ field: 'a' }), size: new Spec({ value: 7 }) },
    });
    const { text } = await inBokehJs(bokeh.stringify([glyph, glyph]));
    const [first, second] = bokeh.parse(text);
    expect(first).toStrictEqual(glyph);
    expect(second).toBe(first);
  });
});

describe('the example', () => {
  it('draws the arrays that Python wrote', async () => {
    const server = await serve(0);
    try {
      const page = await browser.newPage({ viewport: { width: 820, height: 380 } });
      const errors: unknown[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await page.waitForFunction('globalThis.Bokeh?.documents[0]?.is_idle');
      const drawn = await page.evaluate(`{
        const { day, temperature } = Bokeh.documents[0].get_model_by_name('readings').data;
        const [view] = Object.values(Bokeh.index);
        const { canvas, ctx } = view.export();
        const { data } = ctx.getImageData(0, 0, canvas.width, canvas.height);
        const isLine = (x, y) => data[4 * (y * canvas.width + x)] > 150 && data[4 * (y * canvas.width + x) + 2] < 80;
        const hasLineAt = (row) => Array.from({ length: canvas.height }).some((_, y) => isLine(Math.round(view.frame.x_scale.compute(day[row])), y));
        ({ first: day[0], dtype: temperature.dtype, gaps: temperature.filter(Number.isNaN).length, line: [100, 160, 250].map(hasLineAt) });
      }`);
      expect(drawn).toEqual({ first: Date.UTC(2024, 0, 1), dtype: 'float32', gaps: 21, line: [true, false, true] });
      expect(errors).toEqual([]);
      if (process.env.PICTURE) await page.screenshot({ path: process.env.PICTURE });
    } finally {
      server.close();
    }
  });
});
