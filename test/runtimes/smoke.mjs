import * as core from 'jsonwright';
import * as arrays from 'jsonwright/arrays';
import { numpy } from 'jsonwright/dialects/numpy';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import * as stream from 'jsonwright/stream';
import * as text from 'jsonwright/text';
import smoke from './smoke.cjs';

console.log(await smoke({ core, text, stream, arrays, tagged, python, numpy }));
