import { FONT_SIZE, layOut, LINE } from './layout.js';
import type { Block, Placed } from './layout.js';
import { FILLS, printable } from './picture.js';
import type { DrawingOptions, Picture } from './picture.js';

const BASELINE = 12;

const escape = (text: string): string => printable(text).replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);

function texts({ lines, x, top }: Block, colour: string, attributes: string = ''): string[] {
  return lines.map(
    (line, index) =>
      `<text x="${x}" y="${top + index * LINE + BASELINE}" fill="${colour}"${attributes}>${escape(line)}</text>`,
  );
}

function shapes({ tone, box, content, label, route, dashed }: Placed): string[] {
  const isFaint = tone === 'faint';
  const path = `<path d="M${route.map(([x, y]) => `${x} ${y}`).join('L')}" fill="none" stroke="#666"`;
  const rect = `<rect x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}" rx="5"`;
  return [
    ...(route.length === 0 ? [] : [`${path}${dashed ? ' stroke-dasharray="4 3"' : ''}/>`]),
    ...texts(label, isFaint ? '#666' : '#1a4f9c'),
    ...(tone === 'bare' ? [] : [`${rect} fill="${FILLS[tone]}" stroke="${isFaint ? '#aaa' : '#444'}"/>`]),
    ...texts(content, isFaint ? '#666' : '#111'),
  ];
}

export function drawSvg(root: Picture, options: DrawingOptions): string[] {
  const { width, height, nodes, captions } = layOut(root, options);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="${FONT_SIZE}" text-anchor="middle">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...nodes.flatMap(shapes),
    ...captions.flatMap((caption) => texts(caption, '#111', ' text-anchor="start" xml:space="preserve"')),
    '</svg>',
  ];
}
