import type { Context } from '../context.js';
import type { Comparison } from '../report/comparison.js';

/** A table of ratios, or ready Markdown for results of another shape. */
export type Result = Comparison | string;

/** Yields each result as soon as it is measured. */
export type Section = (context: Context) => AsyncIterable<Result>;
