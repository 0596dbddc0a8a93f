/** Return this from a hook to leave the member or element out. */
export const omit: unique symbol = Symbol.for('jsonwright.omit');

/**
 * Names the method by which a class gives its own JSON form.
 *
 * @example class Point { [toJson](context) { return [this.x, this.y]; } }
 */
export const toJson: unique symbol = Symbol.for('jsonwright.toJson');
