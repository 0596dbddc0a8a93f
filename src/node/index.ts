export { type ReadFileOptions, readJsonFile, type WriteFileOptions, writeJsonFile } from './json-file.js';
export { readChunks } from './read-chunks.js';
export { type WriteChunksOptions, writeChunks } from './write-chunks.js';
