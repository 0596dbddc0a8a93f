import { createRequire } from 'node:module';
import { NDArray, Series } from 'jsonwright/arrays';
import { plotly } from 'jsonwright/dialects/plotly';
import { describe, expect, it } from 'vitest';
import { launchChromium } from '../../support/chromium.ts';
import { current } from '../../support/python.ts';
import { expectEqualAgain, through } from './exchange.ts';

const PRELUDE = `
import json, sys, numpy as np, pandas as pd, plotly.graph_objects as go, plotly.io as pio
pio.templates.default = None
`;

describe('plotly.py', () => {
  it('writes the arrays that we write, and takes ours into a figure', () => {
    const cases: [unknown, string][] = [
      ...'int8 uint8 int16 uint16 int32 uint32 int64 uint64 float16 float32 float64'
        .split(' ')
        .map((dtype): [unknown, string] => [
          NDArray.fromList(
            [
              [1, 2, 3],
              [4, 5, 127],
            ],
            dtype,
          ),
          `np.${dtype}([[1, 2, 3], [4, 5, 127]])`,
        ]),
      ...[-129n, 32768n, 2n ** 31n].map((n): [unknown, string] => [BigInt64Array.of(n), `np.int64([${n}])`]),
      [BigUint64Array.of(2n ** 32n - 1n), 'np.uint64([2**32 - 1])'],
      [Float64Array.of(NaN, Infinity), 'np.array([np.nan, np.inf])'],
      [new Float64Array(), 'np.array([])'],
      [NDArray.fromList([true]), 'np.array([True])'],
      [NDArray.fromList(['é']), "np.array(['é'])"],
      [NDArray.fromList(['2020-01-02T03:04:05'], 'M8[s]'), "np.array(['2020-01-02T03:04:05'], 'M8[s]')"],
      [new Series([1, 2]), 'pd.Series([1, 2])'],
    ];
    const program = `${PRELUDE}
theirs = go.Figure([go.Heatmap(z=z) for z in [${cases.map(([, source]) => source)}]])
print(json.dumps([theirs.to_json(), pio.from_json(sys.stdin.read()).to_json()]))`;
    const text = plotly.stringify({ data: cases.map(([z]) => ({ z, type: 'heatmap' })), layout: {} });
    const [theirs, again] = JSON.parse(current.run(program, text)).map((figure: string) => JSON.parse(figure).data);
    expect(JSON.parse(text).data).toEqual(theirs);
    expect(again).toEqual(theirs);
  });

  it('gets back the seeded figures that it wrote', () => {
    const program = `${PRELUDE}
an_axis = lambda: pick([lambda: an_array([*REALS, '?', 'U9'], 1), lambda: several(pick([a_float, lambda: an_int(60)]))])()
def write():
    figure = go.Figure(several(lambda: go.Heatmap(z=an_axis(), x=an_axis(), name=pick(TEXTS), zmin=2.0)), {'xaxis': {'range': [0, 1.0]}})
    return figure.to_json(engine=pick(['json', 'orjson']))
exchange(write, lambda text: pio.from_json(text).to_dict())`;
    expectEqualAgain(current, program, through(plotly));
  });
});

it('plotly.js draws a figure that we wrote, and we read what it gives back', async () => {
  const x = Float64Array.from({ length: 200 }, (_, n) => n / 20);
  const y = Float32Array.from(x, (t) => (t > 4 && t < 5 ? NaN : Math.sin(t)));
  const z = NDArray.fromList([
    [1n, 2n, 3n],
    [4n, 5n, 600n],
  ]);
  const text = plotly.stringify({
    data: [
      { type: 'scatter', x, y, name: 'sine </script>' },
      { type: 'heatmap', z, xaxis: 'x2', yaxis: 'y2', texttemplate: '%{z}' },
    ],
    layout: {
      width: 800,
      height: 360,
      grid: { rows: 1, columns: 2, pattern: 'independent' },
      yaxis: { range: Float64Array.of(-2, 2) },
    },
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 820, height: 380 } });
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.setContent(`<div id="plot"></div><script>const figure = ${text};</script>`);
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('plotly.js-dist-min') });
    const { back, ...drawn } = await page.evaluate(`Plotly.newPlot('plot', figure).then((plot) => ({
      pieces: plot.querySelectorAll('.scatterlayer path.js-line').length,
      labels: Array.from(plot.querySelectorAll('.heatmap-label text'), (label) => label.textContent).sort(),
      range: plot.layout.yaxis.range,
      back: JSON.stringify(plot.data),
    }))`);
    expect(drawn).toEqual({ pieces: 2, labels: ['1', '2', '3', '4', '5', '600'], range: [-2, 2] });
    expect(errors).toEqual([]);
    const [line, map] = plotly.parse(back);
    expect([line.y.data, map.z.toList()]).toEqual([y, z.toList(Number)]);
    if (process.env.PICTURE) await page.screenshot({ path: process.env.PICTURE });
  } finally {
    await browser.close();
  }
});
