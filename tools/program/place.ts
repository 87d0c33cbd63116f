/** Where a clause is written. Lines count from 1. */
export interface ClausePlace {
  readonly source: string;
  readonly line: number;
  readonly lastLine: number;
}
