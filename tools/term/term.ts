// A term as a tree.
import { formatTerm } from '../../compiler/syntax/writer.js';
import type { Engine } from '../../runtime/core/engine.js';
import { Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { draw } from '../drawing/draw.js';
import type { DrawingFormat, Picture } from '../drawing/picture.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { checkText, ToolError } from '../engine/tool-error.js';
import { constantsIn } from '../notation/names.js';
import { readingLines } from '../notation/reading.js';
import type { TermReading } from '../notation/reading.js';
import { courseNotation } from '../notation/write.js';
import { MAX_DEPTH } from '../sld/tree.js';
import { readTerm } from '../unify/problem.js';

export interface TermNode {
  readonly kind: 'variable' | 'constant' | 'compound';
  readonly symbol: string;
  readonly args: readonly TermNode[];
}

export interface TermTree {
  readonly reading: TermReading;
  readonly tree: TermNode;
}

/** @internal */
export function readTermTree(engine: Engine, text: string, vars?: readonly string[]): TermTree {
  const { sets, variables, notation, style, notes } = readTerm(engine, text, vars);
  const [[root]] = sets;
  const nodeOf = (term: Term, depth: number): TermNode => {
    if (depth > MAX_DEPTH)
      throw new ToolError(`A tree can be ${MAX_DEPTH} levels deep at most, and each item of a list is a level`);
    if (!(term instanceof Compound))
      return { kind: term instanceof Variable ? 'variable' : 'constant', symbol: notation.term(term, 1200), args: [] };
    const symbol = style?.spellings.get(term.name) ?? notation.term(term.name, 1200);
    return { kind: 'compound', symbol, args: term.args.map((arg) => nodeOf(arg, depth + 1)) };
  };
  const tree = nodeOf(root, 0);
  const { operators } = engine.sourceModule;
  const whole =
    style === undefined
      ? formatTerm(root, { operators, quoted: true, ignoreOps: true })
      : courseNotation(style, true).term(root);
  const names = variables.map(({ name }) => name);
  return { reading: { parts: [whole], variables: names, constants: constantsIn([root], notation.term), notes }, tree };
}

/** What `wambat explain term` finds. */
export function termTree(term: string, options: EngineSettings & { readonly vars?: readonly string[] } = {}): TermTree {
  checkText('term', term);
  checkOptions(options, ['vars']);
  return withEngine(options, (engine) => readTermTree(engine, term, options.vars));
}

function pictureOf({ kind, symbol, args }: TermNode): Picture {
  const branches = args.map((arg) => ({ label: [], node: pictureOf(arg) }));
  return { label: [symbol], tone: kind === 'variable' ? 'open' : 'plain', branches };
}

/** What `wambat explain term` prints. */
export function drawTermTree({ reading, tree }: TermTree, format: DrawingFormat = 'text'): string {
  return draw(pictureOf(tree), format, { heading: readingLines(reading) });
}
