import { checkChoice } from '../engine/tool-error.js';
import { drawDot } from './dot.js';
import { drawLatex } from './latex.js';
import type { DrawingFormat, DrawingOptions, Picture } from './picture.js';
import { drawSvg } from './svg.js';
import { drawText } from './text.js';

/** @internal */
export const DRAWING_FORMATS: readonly DrawingFormat[] = ['text', 'svg', 'dot', 'latex'];

/** A whole document, with no newline at its end. */
export function draw(root: Picture, format: DrawingFormat = 'text', options: DrawingOptions = {}): string {
  checkChoice('format', format, DRAWING_FORMATS);
  return { text: drawText, svg: drawSvg, dot: drawDot, latex: drawLatex }[format](root, options).join('\n');
}
