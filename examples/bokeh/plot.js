import { bokeh, Model, Spec, struct } from 'jsonwright/dialects/bokeh';
import { numpy } from 'jsonwright/dialects/numpy';

/** From what readings.py prints to what `Bokeh.embed.embed_item` takes. */
export function plotOf(text, version) {
  const { name, readings } = numpy.parse(text);

  let count = 0;
  const model = (type, attributes) => new Model({ name: type, id: `p${count++}`, attributes });
  const line = model('Line', {
    x: new Spec({ field: 'day' }),
    y: new Spec({ field: 'temperature' }),
    line_color: '#d9480f',
    line_width: 2,
  });
  const source = model('ColumnDataSource', { name: 'readings', data: readings });
  const plot = model('Plot', {
    width: 800,
    height: 360,
    title: `${name}: daily mean, with three weeks of NaN`,
    toolbar_location: null,
    renderers: [model('GlyphRenderer', { data_source: source, glyph: line })],
    below: [model('DatetimeAxis')],
    left: [model('LinearAxis', { axis_label: '°C' })],
  });
  return bokeh.stringify(struct({ root_id: plot.id, doc: struct({ version, title: name, roots: [plot] }) }));
}
