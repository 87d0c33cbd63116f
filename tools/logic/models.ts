/** Finds a model of closed formulas: they are unfolded over a finite domain into a circuit, which a SAT solver decides. */
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, nameOf } from '../engine/library.js';
import { Circuit, TRUE } from './circuit.js';
import { atomsOf, foldFormula, isEquation, isPropositional, isQuantified, subterms } from './formula.js';
import { termText } from './notation.js';
import type { Style } from './notation.js';
import type { Spend } from './sat.js';

export interface Interpretation {
  /** Empty for formulas without quantifiers, each of whose atoms is then a proposition. */
  readonly domain: readonly string[];
  readonly propositions: readonly { readonly name: string; readonly value: boolean }[];
  /** A constant has one entry, with no arguments. */
  readonly functions: readonly {
    readonly name: string;
    readonly entries: readonly { readonly args: readonly string[]; readonly value: string }[];
  }[];
  /** Each with the tuples that it is true of. */
  readonly predicates: readonly {
    readonly name: string;
    readonly arity: number;
    readonly tuples: readonly string[][];
  }[];
}

export interface Budget {
  /** By `performance.now()`. */
  readonly deadline: number;
  readonly work: number;
  readonly bytes: number;
}

const MAX_DOMAIN = 12;
/** What a stored literal costs, with its share of the clause and the variable. */
const BYTES_PER_LITERAL = 80;
const SPENT = Symbol('The budget is spent');

export const byName = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** A value for each assignment to the variables, of which the last counts fastest. */
interface Table<Value> {
  readonly variables: readonly string[];
  readonly values: readonly Value[];
}

/** A predicate has a literal for each tuple. A function has one for each tuple and value, of which just one holds. */
interface Meaning<Cell> {
  readonly name: string;
  readonly arity: number;
  readonly cells: readonly Cell[];
}

class Grounding {
  private readonly circuit: Circuit;
  private readonly elements: number[];
  private readonly functions = new Map<string, Meaning<number[]>>();
  private readonly predicates = new Map<string, Meaning<number>>();
  private readonly distinct: number[][] = [];
  private constants = 0;

  constructor(
    private readonly size: number,
    private readonly style: Style,
    private readonly hasEquality: boolean,
    private readonly spend: Spend,
  ) {
    this.circuit = new Circuit(spend);
    this.elements = [...Array(size).keys()];
  }

  model(formulas: readonly Term[]): Interpretation | undefined {
    const { solver } = this.circuit;
    for (const formula of formulas) solver.add([this.formula(formula).values[0]]);
    if (!solver.solve()) return undefined;
    const sorted = <Cell>(meanings: Map<string, Meaning<Cell>>): Meaning<Cell>[] =>
      [...meanings.values()].sort((a, b) => a.arity - b.arity || byName(a.name, b.name));
    const [functions, predicates] = [sorted(this.functions), sorted(this.predicates)];
    // An element must not look like a numeral of the formulas.
    const stem = functions.some(({ name }) => /^\d/.test(name)) ? 'd' : '';
    const domain = this.elements.map((element) => `${stem}${element + 1}`);
    const tuple = (index: number, arity: number): string[] => this.digits(index, arity).map((digit) => domain[digit]);
    return {
      domain,
      propositions: predicates
        .filter(({ arity }) => arity === 0)
        .map(({ name, cells }) => ({ name, value: solver.holds(cells[0]) })),
      functions: functions.map(({ name, arity, cells }) => ({
        name,
        entries: cells.map((cell, index) => ({
          args: tuple(index, arity),
          value: domain[cell.findIndex((literal) => solver.holds(literal))],
        })),
      })),
      predicates: predicates
        .filter(({ arity }) => arity > 0)
        .map(({ name, arity, cells }) => ({
          name,
          arity,
          tuples: cells.flatMap((cell, index) => (solver.holds(cell) ? [tuple(index, arity)] : [])),
        })),
    };
  }

  private digits(index: number, length: number): number[] {
    return Array.from({ length }, (_, place) => Math.floor(index / this.size ** (length - 1 - place)) % this.size);
  }

  private forEachTuple<Value>(length: number, make: (index: number) => Value): Value[] {
    const count = this.size ** length;
    this.spend(count * (length + 1), count);
    return Array.from({ length: count }, (_, index) => (this.spend(1, 0), make(index)));
  }

  private lookUp<Value>(table: Table<Value>, valueOf: (variable: string) => number): Value {
    return table.values[table.variables.reduce((index, variable) => index * this.size + valueOf(variable), 0)];
  }

  private tabulate<Value>(variables: string[], make: (valueOf: (variable: string) => number) => Value): Table<Value> {
    const values = this.forEachTuple(variables.length, (index) => {
      const digits = this.digits(index, variables.length);
      return make((variable) => digits[variables.indexOf(variable)]);
    });
    return { variables, values };
  }

  private combine<Part, Value>(tables: Table<Part>[], make: (parts: Part[]) => Value): Table<Value> {
    const variables = [...new Set(tables.flatMap((table) => table.variables))];
    return this.tabulate(variables, (valueOf) => make(tables.map((table) => this.lookUp(table, valueOf))));
  }

  private formula(formula: Term): Table<number> {
    const { circuit } = this;
    return foldFormula<Table<number>>(formula, (node, parts) => {
      if (hasFunctor(node, 'atom', 1)) return this.atom(node.args[0]);
      if (!isQuantified(node)) return this.combine(parts, (literals) => circuit.connective(nameOf(node), literals));
      const [[scope], bound] = [parts, node.args[0]];
      return this.tabulate(
        scope.variables.filter((variable) => variable !== bound),
        (valueOf) => {
          const cases = this.elements.map((element) =>
            this.lookUp(scope, (variable) => (variable === bound ? element : valueOf(variable))),
          );
          return node.name === 'all' ? circuit.and(cases) : circuit.or(cases);
        },
      );
    });
  }

  private atom(atom: Term): Table<number> {
    const { circuit } = this;
    const args = argsOf(atom).map((arg) => this.term(arg));
    if (isEquation(atom)) {
      return this.combine(args, ([left, right]) =>
        circuit.or(left.map((each, index) => circuit.and([each, right[index]]))),
      );
    }
    const { cells } = this.meaning(this.predicates, atom, () => circuit.solver.variable());
    return this.combine(args, (values) => this.select(values, (index) => cells[index]));
  }

  /** The value of a term is a literal for each element. */
  private term(term: Term): Table<number[]> {
    const done: Table<number[]>[] = [];
    for (const node of subterms(term)) {
      if (hasFunctor(node, '$VAR', 1)) {
        const values = this.elements.map((value) => this.elements.map((element) => (element === value ? TRUE : -TRUE)));
        done.push({ variables: [String(node.args[0])], values });
        continue;
      }
      const { cells, arity } = this.meaning(this.functions, node, () => this.valueCell(node));
      const value = (args: number[][]): number[] =>
        this.elements.map((element) => this.select(args, (index) => cells[index][element]));
      done.push(this.combine(done.splice(done.length - arity), value));
    }
    return done[0];
  }

  private meaning<Cell>(meanings: Map<string, Meaning<Cell>>, term: Term, cell: () => Cell): Meaning<Cell> {
    const name = termText(term instanceof Compound ? term.name : term, this.style);
    const arity = argsOf(term).length;
    const key = `${name}/${arity}`;
    if (!meanings.has(key)) meanings.set(key, { name, arity, cells: this.forEachTuple(arity, cell) });
    return meanings.get(key) as Meaning<Cell>;
  }

  private valueCell(term: Term): number[] {
    const { solver } = this.circuit;
    // The elements can be renumbered so that the nth constant is among the first n.
    const range = term instanceof Compound ? this.size : ++this.constants;
    const cell = this.elements.map(() => -TRUE);
    // The solver falls back on the newest variable, which is thus the first element.
    for (let element = Math.min(range, this.size) - 1; element >= 0; element--) cell[element] = solver.variable();
    solver.add(cell);
    cell.forEach((one, index) => cell.slice(0, index).forEach((other) => solver.add([-one, -other])));
    // As for the prover, numbers and "quoted objects" that are written differently are different.
    if (this.hasEquality && typeof term !== 'string' && !(term instanceof Compound)) {
      for (const other of this.distinct) cell.forEach((one, element) => solver.add([-one, -other[element]]));
      this.distinct.push(cell);
    }
    return cell;
  }

  /** The cell of the tuple that the arguments come to. */
  private select(args: number[][], cell: (index: number) => number): number {
    let tuples = [{ index: 0, conditions: [] as number[] }];
    for (const arg of args) {
      this.spend(tuples.length * this.size, 0);
      tuples = tuples.flatMap(({ index, conditions }) =>
        this.elements
          .filter((element) => arg[element] !== -TRUE)
          .map((element) => ({ index: index * this.size + element, conditions: [...conditions, arg[element]] })),
      );
    }
    return this.circuit.or(tuples.map(({ index, conditions }) => this.circuit.and([...conditions, cell(index)])));
  }
}

function assignment(formulas: readonly Term[], style: Style, spend: Spend): Interpretation | undefined {
  const circuit = new Circuit(spend);
  const { solver } = circuit;
  const atoms = new Map<string, number>();
  const literalOf = (node: Term, parts: number[]): number => {
    if (!hasFunctor(node, 'atom', 1)) return circuit.connective(nameOf(node), parts);
    const name = termText(node.args[0], style);
    if (!atoms.has(name)) atoms.set(name, solver.variable());
    return atoms.get(name) as number;
  };
  for (const formula of formulas) solver.add([foldFormula(formula, literalOf)]);
  if (!solver.solve()) return undefined;
  const propositions = [...atoms].map(([name, variable]) => ({ name, value: solver.holds(variable) }));
  return {
    domain: [],
    propositions: propositions.sort((a, b) => byName(a.name, b.name)),
    functions: [],
    predicates: [],
  };
}

/** A smallest model. `none` is certain, and said only of propositional formulas. @internal */
export function findModel(
  formulas: readonly Term[],
  style: Style,
  budget: Budget,
): Interpretation | 'none' | 'unknown' {
  let [worked, stored, nextLook] = [0, 0, 0];
  const spend: Spend = (work, literals) => {
    stored += literals;
    if ((worked += work) > budget.work || stored * BYTES_PER_LITERAL > budget.bytes) throw SPENT;
    if (worked < nextLook) return;
    nextLook = worked + 10_000;
    if (performance.now() > budget.deadline) throw SPENT;
  };
  try {
    if (formulas.every(isPropositional)) return assignment(formulas, style, spend) ?? 'none';
    const hasEquality = formulas.some((formula) => atomsOf(formula).some(isEquation));
    for (let size = 1; size <= MAX_DOMAIN; size++, stored = 0) {
      const model = new Grounding(size, style, hasEquality, spend).model(formulas);
      if (model !== undefined) return model;
    }
  } catch (error) {
    if (error !== SPENT) throw error;
  }
  return 'unknown';
}
