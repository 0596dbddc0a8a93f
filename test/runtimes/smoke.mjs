import * as core from 'jsonwright';
import * as arrays from 'jsonwright/arrays';
import { mongodb } from 'jsonwright/dialects/mongodb';
import { numpy } from 'jsonwright/dialects/numpy';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { edit } from 'jsonwright/edit';
import { install } from 'jsonwright/global';
import * as stream from 'jsonwright/stream';
import * as text from 'jsonwright/text';
import { transformer } from 'jsonwright/transformer';
import smoke from './smoke.cjs';

console.log(await smoke({ core, text, stream, arrays, edit, install, transformer, tagged, python, numpy, mongodb }));
