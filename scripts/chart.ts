// Draws docs/parse.svg from the parse table in docs/benchmarks.md, so that each figure stands once.

import { readFileSync, writeFileSync } from 'node:fs';
import { ROOT } from './entries.ts';

const FILES = 4;
const [BAR, LABELS, SCALE] = [17, 250, 14];

const table = /^\| parse \|.*?\n\n/ms.exec(readFileSync(`${ROOT}docs/benchmarks.md`, 'utf8'))?.[0] ?? '';
const [head = [], , ...rows] = table.split('\n').map((line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim()),
);
const libraries = head.slice(2, -1);

const shapes: string[] = [];
let y = 44;
for (const [file, , ...cells] of rows.slice(0, FILES)) {
  shapes.push(`<text x="10" y="${y + 12}" font-weight="bold">${file}</text>`);
  for (const [index, library] of libraries.entries()) {
    const cell = cells[index] ?? '';
    const width = Math.round(Number.parseFloat(cell) * SCALE);
    shapes.push(
      `<text x="${LABELS - 6}" y="${y + 12}" text-anchor="end">${library}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${width}" height="${BAR - 3}" fill="${index ? '#b8bec6' : '#0b6bcb'}"/>`,
      `<text x="${LABELS + width + 6}" y="${y + 12}">${cell.replace('\\*', ', not exact')}</text>`,
    );
    y += BAR;
  }
  y += 12;
}

writeFileSync(
  `${ROOT}docs/parse.svg`,
  `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="${y}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="10" y="22" font-size="14">Time to parse, as a multiple of JSON.parse (dashed line). Shorter is quicker.</text>
${shapes.join('\n')}
<path d="M${LABELS + SCALE} 38V${y - 10}" stroke="black" stroke-dasharray="2 3"/>
</svg>
`,
);
