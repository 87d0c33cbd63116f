import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { disassemblePredicate } from '../../compiler/bytecode/disassemble.js';
import type { Program, StoredClause } from '../../compiler/bytecode/program.js';
import { compileProcedure } from '../../runtime/linking/link.js';
import { functorOfGoal, partsOf } from '../../runtime/terms/clause-terms.js';
import { hasFunctor } from '../../vm/code/term.js';
import { withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { output } from '../stdio.js';

interface Wanted {
  /** It may start with `module:`. */
  readonly name: string;
  readonly arity: number | undefined;
  readonly text: string;
}

interface Listing {
  readonly module: string;
  readonly name: string;
  readonly arity: number;
  readonly clauses: StoredClause[];
}

export function addDisasmCommand(program: Command): void {
  const command = program
    .command('disasm')
    .description('print the WAM code of a program, or of one predicate')
    .argument('<file>', 'a source or .wamb file')
    .argument('[name/arity]', 'the predicate; without an arity, all of that name', parseWanted);
  withProgramOptions(command).action((file: string, wanted: Wanted | undefined, options: ProgramOptions) =>
    new Session(options).runAndExit((session) => disassemble(session, file, wanted)),
  );
}

function parseWanted(text: string): Wanted {
  const match = /^(.+?)(?:(\/\/?)(\d+))?$/s.exec(text);
  if (match === null) throw new InvalidArgumentError('Give NAME/ARITY, such as append/3.');
  const [, name, slashes, digits] = match;
  const arity = slashes === undefined ? undefined : Number(digits) + (slashes === '//' ? 2 : 0);
  return { name: name.replace(/^'(.*)'$|^\((.+)\)$/s, '$1$2'), arity, text };
}

function isWanted({ module, name, arity }: Listing, wanted: Wanted): boolean {
  return [name, `${module}:${name}`].includes(wanted.name) && (wanted.arity ?? arity) === arity;
}

function disassemble(session: Session, file: string, wanted: Wanted | undefined): void {
  const listings = listingsOf(session.compile([file])).filter((each) => wanted === undefined || isWanted(each, wanted));
  if (wanted !== undefined && listings.length === 0) session.error(`${file} does not define ${wanted.text}`);
  listings.forEach(({ module, name, arity, clauses }, i) => {
    if (i > 0) output.write('\n');
    if (module !== (listings[i - 1]?.module ?? 'user')) output.write(`% module ${module}\n`);
    output.write(disassemblePredicate(name, compileProcedure(arity, clauses)));
  });
}

/** Gathers the clauses of each predicate, which may be apart, or in another module's file. */
function listingsOf(program: Program): Listing[] {
  const listings = new Map<string, Listing>();
  const add = (module: string, clause: StoredClause): void => {
    const { term } = clause;
    if (hasFunctor(term, ':', 2)) return add(String(term.args[0]), { term: term.args[1] });
    const { name, arity } = functorOfGoal(partsOf(term).head);
    const key = JSON.stringify([module, name, arity]);
    if (!listings.has(key)) listings.set(key, { module, name, arity, clauses: [] });
    listings.get(key)?.clauses.push(clause);
  };
  for (const { items } of program.units) {
    let module = 'user';
    for (const item of items) {
      if (item.kind === 'definition') for (const clause of item.clauses()) add(module, clause);
      else if (item.kind === 'directive' && hasFunctor(item.goal, 'module', 2)) module = String(item.goal.args[0]);
    }
  }
  return [...listings.values()];
}
