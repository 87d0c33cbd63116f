// Compiling: a load whose clauses and directives are written down as a program.
import type { Item, Program, StoredClause } from '../../compiler/bytecode/program.js';
import { compileClause } from '../../compiler/compile-clause.js';
import type { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, hasFunctor, indicator, listTerm } from '../../vm/code/term.js';
import type { Compound, Term } from '../../vm/code/term.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import type { Engine } from '../core/engine.js';
import { SICSTUS } from '../core/libraries.js';
import type { Module, Procedure } from '../core/module.js';
import { partsOf } from '../terms/clause-terms.js';
import type { LoadOptions } from './load-options.js';
import type { Source } from './source.js';
import type { SourceClause, TextInput } from './source-input.js';

export class Recorder {
  private readonly units = new Map<string, UnitRecorder>();
  private readonly roots: number[] = [];

  /** Is told of each clause of a text as it is read, with its layout. Undefined stands for the end. */
  readonly watchReading?: (input: TextInput, read: SourceClause | PrologSyntaxError | undefined) => void;

  constructor(readonly engine: Engine) {}

  protected newUnit(source: Source, number: number): UnitRecorder {
    return new UnitRecorder(this, source, number);
  }

  unitFor(source: Source, isRoot: boolean): UnitRecorder {
    const unit = this.newUnit(source, this.units.get(source.path)?.number ?? this.units.size);
    this.units.set(source.path, unit);
    if (isRoot) this.roots.push(unit.number);
    if (isRoot && this.engine.options.dialect === SICSTUS) unit.addDirective(compound('expects_dialect', SICSTUS), 0);
    return unit;
  }

  /** Of a source that has been loaded while recording. */
  numberOf({ path }: Source): number {
    return (this.units.get(path) as UnitRecorder).number;
  }

  program(): Program {
    const units = [...this.units.values()].map(({ source, items }) => ({
      name: source.name.replace(/.*[\\/]/, ''),
      items,
    }));
    return { iso: this.engine.iso, units, roots: this.roots };
  }
}

export class UnitRecorder {
  readonly items: Item[] = [];
  private open: { procedure: Procedure; clauses: StoredClause[] } | undefined;

  constructor(
    private readonly recorder: Recorder,
    readonly source: Source,
    readonly number: number,
  ) {}

  /** Returns true for the facts of a table so large that the compiling engine should not hold them as well. */
  addClause(procedure: Procedure, { term, code }: StoredClause, isForeign: boolean, line: number): boolean {
    if (this.open?.procedure !== procedure) {
      const clauses: StoredClause[] = [];
      const { name, arity } = isForeign ? { name: ':', arity: 2 } : procedure;
      this.open = { procedure, clauses };
      this.items.push({ kind: 'definition', name, arity, line, clauses: () => clauses });
    }
    const { clauses } = this.open;
    const { head, body } = partsOf(term);
    const isTableRow = body === 'true' && clauses.length >= Threshold.LinkedClauses;
    // It is called through its table after all, so code for its first facts would only have to be verified.
    if (isTableRow && clauses.length === Threshold.LinkedClauses) {
      clauses.forEach(({ term }, i) => partsOf(term).body === 'true' && (clauses[i] = { term }));
    }
    if (isForeign) clauses.push({ term: compound(':', procedure.module, term) });
    else clauses.push(procedure.isDynamic || isTableRow ? { term } : { term, code: code ?? compileClause(head, body) });
    return isTableRow && clauses.length > 64 * Threshold.LinkedClauses;
  }

  addDirective(goal: Term, line: number): void {
    this.open = undefined;
    this.items.push({ kind: 'directive', goal, line });
  }

  addUnit(source: Source, imports: Term, line: number): void {
    this.open = undefined;
    this.items.push({ kind: 'load', unit: this.recorder.numberOf(source), imports, line });
  }

  /** The directive names one file or library, which has just been loaded into `module` as `sources`. */
  addLoad(directive: Compound, sources: readonly Source[], module: Module, options: LoadOptions, line: number): void {
    const isOwnLibrary = hasFunctor(directive.args[0], 'library', 1) && sources.every(({ kind }) => kind === 'library');
    if (isOwnLibrary) return this.addDirective(directive, line);
    for (const part of sources.flatMap((source) => source.roots ?? source))
      this.addUnit(part, options.imports ?? 'all', line);
    if (options.reexport !== true) return;
    const exports = [...module.exports].map(({ name, arity }) => indicator(name, arity));
    this.addDirective(compound('export', listTerm([...exports, ...module.exportedOperators])), line);
  }
}
