// Classes for the values of Bokeh that JavaScript has no type for.

import { floatRepr } from '../python/base.js';

/**
 * A model of Bokeh as data. Without a `name` it is a bare reference, and without an `id` a dataclass.
 *
 * @example new Model({ name: 'Range1d', id: 'p1', attributes: { start: 0, end: 10 } })
 */
export class Model {
  /** The name of its class in Bokeh, such as `'Range1d'`. */
  name: string | undefined;
  /** What other models refer to it by. */
  id: string | undefined;
  /** The properties that are set. */
  attributes: Record<string, unknown>;

  constructor({ name, id, attributes = {} }: { name?: string; id?: string; attributes?: Record<string, unknown> }) {
    this.name = name;
    this.id = id;
    this.attributes = attributes;
  }
}

/** A colour from red, green and blue in 0 to 255, and opacity in 0 to 1. A named colour is just its name. */
export function rgb(red: number, green: number, blue: number, alpha = 1): string {
  const parts = [red, green, blue].map(Math.trunc).join(', ');
  return alpha === 1 ? `rgb(${parts})` : `rgba(${parts}, ${floatRepr(alpha)})`;
}

/** A colour from hue in degrees, and saturation, lightness and opacity in 0 to 1. */
export function hsl(hue: number, saturation: number, lightness: number, alpha = 1): string {
  const parts = `${Math.trunc(hue)}, ${floatRepr(saturation * 100)}%, ${floatRepr(lightness * 100)}%`;
  return alpha === 1 ? `hsl(${parts})` : `hsla(${parts}, ${floatRepr(alpha)})`;
}
