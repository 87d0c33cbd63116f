// Which lines of a listing came from which clause.
import type { Engine } from '../../runtime/core/engine.js';
import type { Passage } from '../../runtime/stages/passages.js';
import type { Named } from '../../runtime/stages/wanted.js';
import { indicatorOf } from '../../vm/wasm/batch.js';
import type { Owner } from '../../vm/wasm/origins.js';
import type { ClausePlace } from '../program/place.js';
import type { WrittenPredicates } from '../program/written.js';

export interface CodeOwner {
  /** As `name/arity`, after `module:` unless that is `user`. */
  readonly predicate: string;
  /** From 1. What the clauses share has none: the heading, the choice among them, and backtracking. */
  readonly clause?: number;
  /** Where the clause is written, unless its predicate is a library's or has been changed. */
  readonly place?: ClausePlace;
}

/** Some lines of a listing, from 1. */
export interface CodePart extends CodeOwner {
  readonly line: number;
  readonly lastLine: number;
  /** Whose code it is, if the translator has built it in the place of a call. */
  readonly inlined?: CodeOwner;
}

const isSame = (a: CodeOwner | undefined, b: CodeOwner | undefined): boolean =>
  a?.predicate === b?.predicate && a?.clause === b?.clause;

/** @internal */
export function partsOfText(engine: Engine, passages: readonly Passage[], written: WrittenPredicates): CodePart[] {
  const places = new Map<Named, readonly ClausePlace[] | undefined>();
  const ownerOf = ({ predicate, clause }: Owner<Named>): CodeOwner => {
    if (clause === undefined) return { predicate: indicatorOf(predicate) };
    const { module, name, arity } = predicate;
    if (!places.has(predicate)) places.set(predicate, written.placesOf(engine.module(module).procedure(name, arity)));
    const place = places.get(predicate)?.[clause];
    return { predicate: indicatorOf(predicate), clause: clause + 1, ...(place && { place }) };
  };
  const parts: CodePart[] = [];
  let lastLine = 0;
  for (const { text, origin } of passages) {
    const line = lastLine + 1;
    lastLine += text.split('\n').length - 1;
    if (origin === undefined) continue;
    const [owner, inlined] = [ownerOf(origin), origin.inlined && ownerOf(origin.inlined)];
    const last = parts.at(-1);
    if (last?.lastLine === line - 1 && isSame(last, owner) && isSame(last.inlined, inlined))
      parts[parts.length - 1] = { ...last, lastLine };
    else parts.push({ line, lastLine, ...owner, ...(inlined && { inlined }) });
  }
  return parts;
}
