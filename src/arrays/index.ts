// `jsonwright/arrays`: carriers for scientific data.

export { Complex, type ComplexOptions, complexType } from './complex.js';
