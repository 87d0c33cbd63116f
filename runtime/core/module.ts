// Modules, and the procedures that their names stand for.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import type { Operators } from '../../compiler/syntax/operators.js';
import type { DoubleQuotes } from '../../compiler/syntax/parser.js';
import type { Functor } from '../../vm/code/instructions.js';
import { compound, indicator } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Watch } from '../../vm/kernel/abi/tables.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import { Predicate } from '../../vm/link/predicate.js';
import type { Builtin, Resolve } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Heap } from '../../vm/memory/heap.js';

/** What `table/1` has attached to a procedure. Only tabling/ knows the rest of it. */
export interface Tabled {
  /** Has the code of the clauses. */
  readonly inner: Procedure;
}

/**
 * A name in a module. Every call in the module's code goes through it, whether the module defines it or it turns out
 * to mean something elsewhere, so a later definition takes effect without touching any other module.
 */
export class Procedure extends Predicate {
  /** The module has clauses for it, or has declared it. */
  isOwn = false;
  isMultifile = false;
  isDiscontiguous = false;
  /** It has `=>` rules, so a call that matches none is an error. */
  isSingleSided = false;
  /** `det/1` has declared it. */
  isDet = false;
  tabled: Tabled | undefined;
  imported: Procedure | undefined;
  /** The arguments of its `meta_predicate` declaration. */
  metaArguments: readonly Term[] | undefined;
  /** It runs in the context module of its caller. */
  isTransparent = false;
  /** The same name as called from other context modules, and for each of those the way back: see modules/context.ts. */
  inContexts: Map<Module, Procedure> | undefined;
  standsFor: Procedure | undefined;
  /** It was made for a goal in a clause of `origin`: see linking/expand.ts. */
  auxiliary: { readonly origin: Procedure; readonly clause: StoredClause } | undefined;
  /** The inner procedures for qualified meta-arguments and for checks of determinism: see linking/link.ts. */
  layers: Procedure[] | undefined;
  /** The procedures whose code takes this name to have its standard meaning. */
  expandedIn: Set<Procedure> | undefined;
  /** What `predicate_property/2` has found the name to stand for, until it is unsettled. */
  meaning: Procedure | Builtin | undefined;
  /** The file that defined it. */
  file: string | undefined;
  line = 0;
  /** Where it is written, if that file has it from `include/1`. */
  included: { readonly file: string; readonly line: number } | undefined;
  /** Made at first need, and then kept. The clauses in `undecoded` come after its own. */
  table: ClauseTable | undefined;
  undecoded: Definition[] = [];
  private dynamic = false;
  private incremental = false;

  constructor(
    readonly home: Module,
    name: string,
    arity: number,
    id: number,
    header: number,
  ) {
    super(home.name, name, arity, id, header);
  }

  /** Then it has a table, and nothing undecoded. */
  get isDynamic(): boolean {
    return this.dynamic;
  }

  set isDynamic(isOn: boolean) {
    this.dynamic = isOn;
    this.informTable();
  }

  /** It is incremental or monotonic: tables that are so too follow its changes. */
  get isIncremental(): boolean {
    return this.incremental;
  }

  set isIncremental(isOn: boolean) {
    this.incremental = isOn;
    this.informTable();
  }

  /** Tells the kernel what it may do to the clauses by itself. */
  informTable(): void {
    this.table?.setOpen(this.dynamic);
    this.table?.watch(Watch.Searches, this.incremental);
    if (this.incremental) this.table?.watch(Watch.Changes, true);
  }

  /** `Name/Arity`, with the module unless that is `user`. */
  get indicator(): Term {
    if (this.auxiliary !== undefined) return this.auxiliary.origin.indicator;
    const plain = indicator(this.name, this.arity);
    return this.module === 'user' ? plain : compound(':', this.module, plain);
  }
}

type Unknown = 'error' | 'fail' | 'warning';

/** What a module needs of its engine. */
interface ModuleHost extends Pick<Heap, 'atom' | 'functor' | 'symbols'> {
  readonly system: Module;
  readonly user: Module;
  newProcedure(home: Module, name: string, arity: number): Procedure;
}

export class Module {
  /** Its name. It is never collected, since translated code holds it. */
  readonly atom: Cell;
  /** By functor. */
  readonly procedures = new Map<Cell, Procedure>();
  readonly exports = new Set<Procedure>();
  /** As `op(Priority, Type, Name)`. */
  readonly exportedOperators: Term[] = [];
  /** One of wambat's own, which does not see what `user` defines. */
  isLibrary = false;
  /** It has the operators, the built-ins and the libraries of that dialect. */
  isSicstus = false;
  /** A temporary one that has been emptied. It stays, since code holds its procedures, and comes back when named. */
  isDiscarded = false;
  /** The name of the library or the file that declared it. */
  file: string | undefined;
  /** Of its declaration. */
  line = 0;
  /** What `set_module/1` and `add_import_module/3` have made of it, where that is not the usual. */
  declaredClass: string | undefined;
  declaredBases: readonly Module[] | undefined;
  private declaredUnknown: Unknown | undefined;
  readonly resolve: Resolve = ({ name, arity }: Functor) => this.procedure(name, arity);

  constructor(
    private readonly engine: ModuleHost,
    readonly name: string,
    public operators: Operators,
    public doubleQuotes: DoubleQuotes,
  ) {
    this.atom = engine.atom(name);
  }

  /** The modules whose predicates, operators and hooks it inherits. */
  get bases(): readonly Module[] {
    const { system, user } = this.engine;
    return this.declaredBases ?? (this === system ? [] : [this.isLibrary || this === user ? system : user]);
  }

  /** Itself and all that it inherits from, in the order of search. */
  get lineage(): Module[] {
    return [...new Set([this, ...this.bases.flatMap((base) => base.lineage)])];
  }

  get unknown(): Unknown {
    return this.lineage.find(({ declaredUnknown }) => declaredUnknown)?.declaredUnknown ?? 'error';
  }

  set unknown(value: Unknown) {
    this.declaredUnknown = value;
  }

  /** The source that declared it has gone. */
  undeclare(): void {
    this.file = undefined;
    this.exports.clear();
    this.exportedOperators.length = 0;
  }

  functor(name: string, arity: number): Cell {
    return this.engine.functor(name, arity);
  }

  /** Without making it. */
  find(name: string, arity: number): Procedure | undefined {
    return this.procedures.get(this.engine.functor(name, arity));
  }

  procedure(name: string, arity: number): Procedure {
    return this.procedureOf(this.engine.functor(name, arity));
  }

  procedureOf(functor: Cell): Procedure {
    let procedure = this.procedures.get(functor);
    if (procedure === undefined) {
      const { symbols } = this.engine;
      procedure = this.engine.newProcedure(
        this,
        symbols.text(symbols.functorName(functor)),
        symbols.functorArity(functor),
      );
      this.procedures.set(functor, procedure);
    }
    return procedure;
  }
}
