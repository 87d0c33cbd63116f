// Operator tables. A module's table falls back on its parent's for every name that it does not define itself.

export type OperatorType = 'xfx' | 'xfy' | 'yfx' | 'fy' | 'fx' | 'xf' | 'yf';

export interface Operator {
  readonly priority: number;
  readonly type: OperatorType;
}

export interface OperatorEntry extends Operator {
  readonly name: string;
}

type Fixity = 'prefix' | 'infix' | 'postfix';
type Declarations = readonly (readonly [priority: number, type: OperatorType, names: string])[];

export const MAX_PRIORITY = 1200;
export const ARGUMENT_PRIORITY = 999;

/** The dot of `Dict.Key`. It is in no table, so that the atom `.` stays an ordinary one. */
export const DOT_OPERATOR: Operator = { priority: 100, type: 'yfx' };

const FIXITIES: readonly Fixity[] = ['prefix', 'infix', 'postfix'];

//! :-(+Head, +Body)
//  `Head :- Body.` is a rule: Head holds if Body does. Rules and facts go into a file, or after `[user].` at the prompt.

//! :-(+Goal)
//! ?-(+Goal)
//  `:- Goal.` in a file is a directive, which runs when loading reaches it.

//! -->(+Head, +Body)
//  `Head --> Body.` is a grammar rule (DCG), which phrase/2 calls. In Body a list stands for those items of the input,
//  and `{Goal}` for an ordinary goal.

//! =>(+Head, +Body)
//  `Head, Guard => Body.` is a rule that applies if the call is an instance of Head and the optional Guard holds. The
//  first that applies is the only one tried, and it is an error if none does.

const ISO_OPERATORS: Declarations = [
  [1200, 'xfx', ':- -->'],
  [1200, 'fx', ':- ?-'],
  [1100, 'xfy', ';'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+'],
  [700, 'xfx', '= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >='],
  [600, 'xfy', ':'],
  [500, 'yfx', '+ - /\\ \\/'],
  [400, 'yfx', '* / // rem mod div << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '- + \\'],
];

const EXTENDED_OPERATORS: Declarations = [
  [1200, 'xfx', '=>'],
  [1150, 'fx', 'dynamic discontiguous initialization meta_predicate module_transparent multifile public table'],
  [1150, 'fx', 'thread_initialization thread_local volatile'],
  [1105, 'xfy', '|'],
  [800, 'xfx', ':='],
  [700, 'xfx', '=@= \\=@= as >:< :<'],
  [400, 'yfx', 'rdiv xor'],
  [1, 'fx', '$'],
];

function fixityOf(type: OperatorType): Fixity {
  if (type.length === 3) return 'infix';
  return type[0] === 'f' ? 'prefix' : 'postfix';
}

/** The highest priority that the left operand of an infix or postfix operator may have. */
export function leftLimit({ priority, type }: Operator): number {
  return type === 'yfx' || type === 'yf' ? priority : priority - 1;
}

/** The highest priority that the right operand of an infix or prefix operator may have. */
export function rightLimit({ priority, type }: Operator): number {
  return type === 'xfy' || type === 'fy' ? priority : priority - 1;
}

export class Operators {
  // A removed operator stays in its table with priority 0, where it hides the parent's.
  private readonly tables: Record<Fixity, Map<string, Operator>> = {
    prefix: new Map(),
    infix: new Map(),
    postfix: new Map(),
  };

  /** Counts the changes to all tables, for those who remember what they have looked up. */
  static changes = 0;

  constructor(private parent?: Operators) {}

  fallBackOn(parent: Operators): void {
    this.parent = parent;
    Operators.changes++;
  }

  /** The parent's definition holds again. */
  inherit(type: OperatorType, name: string): void {
    this.tables[fixityOf(type)].delete(name);
    Operators.changes++;
  }

  /** A fresh table of the predefined operators. */
  static standard(iso: boolean): Operators {
    const operators = new Operators();
    for (const [priority, type, names] of iso ? ISO_OPERATORS : [...ISO_OPERATORS, ...EXTENDED_OPERATORS]) {
      for (const name of names.split(' ')) operators.define(priority, type, name);
    }
    return operators;
  }

  /** Priority 0 removes the operator. The checks of op/3 are the caller's. */
  define(priority: number, type: OperatorType, name: string): void {
    this.tables[fixityOf(type)].set(name, { priority, type });
    Operators.changes++;
  }

  prefix(name: string): Operator | undefined {
    return active(this.tables.prefix.get(name) ?? this.parent?.prefix(name));
  }

  infix(name: string): Operator | undefined {
    return active(this.tables.infix.get(name) ?? this.parent?.infix(name));
  }

  postfix(name: string): Operator | undefined {
    return active(this.tables.postfix.get(name) ?? this.parent?.postfix(name));
  }

  isOperator(name: string): boolean {
    return (this.infix(name) ?? this.prefix(name) ?? this.postfix(name)) !== undefined;
  }

  /** Every operator in force, the inherited ones too, or only those of one name. */
  *entries(only?: string): Iterable<OperatorEntry> {
    for (const fixity of FIXITIES) {
      for (const name of only === undefined ? this.tables[fixity].keys() : [only]) {
        const operator = active(this.tables[fixity].get(name));
        if (operator !== undefined) yield { name, priority: operator.priority, type: operator.type };
      }
    }
    for (const entry of this.parent?.entries(only) ?? []) {
      if (!this.tables[fixityOf(entry.type)].has(entry.name)) yield entry;
    }
  }
}

function active(operator: Operator | undefined): Operator | undefined {
  return operator?.priority === 0 ? undefined : operator;
}
