/** Numbers and tables as text. */
import type { Failure } from '../process.js';

const MAX_DETAIL_LENGTH = 200;

/** Three significant digits, or two for a value that rounds to less than one. */
export function figure(value: number): string {
  return value >= 100 ? Number(value.toPrecision(3)).toLocaleString('en-US') : value.toPrecision(value < 0.995 ? 2 : 3);
}

export function duration(ms: number): string {
  if (ms < 1) return `${figure(ms * 1000)} µs`;
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

/** A Markdown table, padded so that it also reads well in a terminal. Columns after the first are set right. */
export function table(header: string[], body: string[][]): string {
  const widths = header.map((title, column) => Math.max(3, title.length, ...body.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const pad = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return [header, rule, ...body].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

export function failureNote(place: string, { kind, message }: Failure): string {
  const detail = message.length > MAX_DETAIL_LENGTH ? `${message.slice(0, MAX_DETAIL_LENGTH)}...` : message;
  return `- ${place}, ${kind}: ${detail}`;
}

export function paragraphs(...parts: string[]): string {
  return parts.filter((part) => part !== '').join('\n\n');
}
