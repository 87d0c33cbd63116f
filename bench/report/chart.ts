/** An SVG bar chart of each comparison's geometric means. Bars are linear, and each panel has its own scale. */
import { baselineOf, meanRatio, type Comparison } from './comparison.js';
import { figure } from './format.js';

const WIDTH = 720;
const MARGIN = 16;
const BARS_LEFT = 180;
const LONGEST_BAR = 420;
const LINE_HEIGHT = 24;
const BAR_HEIGHT = 16;
const GAP = 8;
const OUR_COLOURS: Record<string, string> = {
  wambat: '#b4530a',
  'no-jit': '#e0a370',
  'one-core': '#c9772f',
  embedded: '#c9772f',
};
const PEER_COLOUR = '#8c97a3';

/** Draws one line of the chart, given the height of its middle. */
type Line = (y: number) => string;

export function chart(comparisons: Comparison[]): string {
  const lines = comparisons.flatMap(panel);
  const height = lines.length * LINE_HEIGHT + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    ' font-family="sans-serif" font-size="13" role="img">',
    '<title>Relative speed, as geometric means. Longer is faster.</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...lines.map((line, index) => line(MARGIN + LINE_HEIGHT * (index + 0.5))).filter((markup) => markup !== ''),
    '</svg>\n',
  ].join('\n');
}

function panel(comparison: Comparison): Line[] {
  const { title, columns, rows } = comparison;
  const baseline = baselineOf(comparison);
  const bars = columns.flatMap((column, index) => {
    const mean = meanRatio(comparison, index, baseline);
    return mean === undefined ? [] : { ...column, ...mean };
  });
  const largest = Math.max(...bars.map((bar) => bar.ratio));
  const heading = `${title}: speed relative to ${columns[baseline].label}`;
  return [
    (y) => text(MARGIN, y, heading, 'font-weight="bold"'),
    ...bars.map((bar): Line => {
      const length = Math.max(1, Math.round((LONGEST_BAR * bar.ratio) / largest));
      const value = figure(bar.ratio) + (bar.rows < rows.length ? ` (${bar.rows} of ${rows.length})` : '');
      const shape = `width="${length}" height="${BAR_HEIGHT}" fill="${OUR_COLOURS[bar.id] ?? PEER_COLOUR}"`;
      return (y) =>
        text(BARS_LEFT - GAP, y, bar.label, 'text-anchor="end"') +
        `<rect x="${BARS_LEFT}" y="${y - BAR_HEIGHT / 2}" ${shape}/>` +
        text(BARS_LEFT + length + GAP, y, value, 'text-anchor="start"');
    }),
    () => '',
  ];
}

function text(x: number, y: number, content: string, attributes: string): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}" dominant-baseline="central" ${attributes}>${escaped}</text>`;
}
