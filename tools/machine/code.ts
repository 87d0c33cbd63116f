// Links the program with pauses, and knows what each pause stands before.
import {
  disassemblePredicate,
  formatIndexInstruction,
  formatInstruction,
} from '../../compiler/bytecode/disassemble.js';
import type { StoredClause } from '../../compiler/bytecode/program.js';
import type { Engine } from '../../runtime/core/engine.js';
import type { Procedure } from '../../runtime/core/module.js';
import { tableOf } from '../../runtime/database/store.js';
import { hasGuard } from '../../runtime/linking/determinism.js';
import { clausesToLink, compileProcedure } from '../../runtime/linking/link.js';
import { unsettle } from '../../runtime/modules/resolve.js';
import { flowPoints, liveRegisters } from '../../vm/code/flow.js';
import { BACKTRACK, declarationOf, INDEX_MEANINGS, isPermanent } from '../../vm/code/instructions.js';
import type { ClauseCode, IndexInstruction, Instruction, Register } from '../../vm/code/instructions.js';
import { branchTarget, registersWritten } from '../../vm/code/operands.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Stub } from '../../vm/kernel/abi/opcodes.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import { linkPausing } from '../../vm/link/link-pausing.js';
import type { Pause } from '../../vm/link/link-pausing.js';
import { OWN_MARK } from '../notation/write.js';
import type { ClausePlace } from '../program/place.js';
import type { WrittenPredicates } from '../program/written.js';

export const GOAL = '?-';
/** From the continuation that a `try_me_else` saves to its alternative. */
const TO_BRANCH = 2 * 4;

type Contents = ReadonlyMap<Register, 'term' | 'level'>;

export interface Site extends Pause {
  readonly listing: { readonly predicate: string; readonly text: string };
  readonly line: number;
  readonly instruction: Instruction | IndexInstruction;
  readonly text: string;
  readonly meaning: string;
  readonly place?: ClausePlace;
  /** The clause has an environment here. */
  readonly hasFrame: boolean;
  /** The registers and slots that are set on every way here. Any other holds rubbish. */
  readonly contents: Contents;
  /** Those that are read later, which alone survive a collection or woken goals. */
  readonly live: readonly Register[];
  /** A call of the predicate starts here. */
  readonly isEntry: boolean;
}

const MARKED = new RegExp(`'${OWN_MARK}([^']+)'(?=/)`, 'g');

/** A program with arrows has its own `append/3` under another name. */
const unmarked = (text: string): string => text.replace(MARKED, '$1');

const argumentsOf = (arity: number): Contents => new Map(Array.from({ length: arity }, (_, i) => [i, 'term']));

function contentsIn(code: ClauseCode, arity: number): Contents[] {
  const common = (a?: Contents, b?: Contents): Contents | undefined =>
    a && b ? new Map([...a].filter(([register, kind]) => b.get(register) === kind)) : (a ?? b);
  const atLabel = new Map<number, Contents | undefined>();
  let now: Contents | undefined = argumentsOf(arity);
  return code.map((instruction) => {
    const { op } = instruction;
    const before = (op === 'label' ? common(now, atLabel.get(instruction.id)) : now) ?? new Map();
    const only = (slots: boolean): Contents => new Map([...before].filter(([each]) => isPermanent(each) === slots));
    const target = branchTarget(instruction);
    if (target !== BACKTRACK)
      atLabel.set(target, common(atLabel.get(target), op === 'try_me_else' ? only(true) : before));
    const after = new Map(op === 'call' ? only(true) : op === 'deallocate' ? only(false) : before);
    const isCopy = op === 'get_variable' || op === 'put_value';
    const isLevel = op === 'get_level' || op === 'get_choice' || (isCopy && before.get(instruction.from) === 'level');
    for (const register of registersWritten(instruction)) after.set(register, isLevel ? 'level' : 'term');
    now = declarationOf(op).ends ? undefined : after;
    return before;
  });
}

export class WatchedCode {
  private readonly sites = new Map<Ref, Site>();

  /** From now on the predicates that are wanted get pauses when they are called. */
  constructor(
    private readonly engine: Engine,
    isWanted: (procedure: Procedure) => boolean,
    written: WrittenPredicates,
  ) {
    engine.linkWatched = (procedure, target) => {
      if (!isWanted(procedure) || procedure.isDet || procedure.isIncremental) return false;
      const { size } = tableOf(engine, procedure);
      if (size === 0 || size > Threshold.LinkedClauses) return false;
      const clauses = clausesToLink(engine, procedure);
      if (clauses.some(hasGuard)) return false;
      const { indicator, name, arity, home } = procedure;
      const shown = home.isLibrary ? `${engine.show(name)}/${arity}` : engine.show(indicator);
      this.link(unmarked(shown), target, clauses, written.placesOf(procedure));
      return true;
    };
    for (const each of [...engine.predicates] as Procedure[]) if (each.isOwn && isWanted(each)) unsettle(engine, each);
  }

  link(predicate: string, target: Procedure, clauses: readonly StoredClause[], places?: readonly ClausePlace[]): void {
    const { engine } = this;
    const { name, arity, home } = target;
    const code = compileProcedure(arity, clauses);
    const { linked, pauses } = linkPausing(engine, target, code, home.resolve);
    engine.define(target, linked);
    const text = unmarked(disassemblePredicate(name, code)).replace(
      /.*/,
      () => `${predicate}${predicate === GOAL ? '' : ':'}`,
    );
    const listing = { predicate, text };
    // Labels are not indented as far as instructions are.
    const lines = text.split('\n').flatMap((line, i) => (line.startsWith('    ') ? i + 1 : []));
    const facts = code.clauses.map((clause) => ({
      points: flowPoints(clause),
      contents: contentsIn(clause, arity),
      live: liveRegisters(clause, () => true),
    }));
    const args = argumentsOf(arity);
    let count = 0;
    for (const [position, pause] of pauses) {
      const { clause, at, isWakePoint } = pause;
      const line = lines[isWakePoint ? count : count++];
      const common = { ...pause, listing, line, isEntry: position === linked.block.start };
      if (clause === undefined) {
        const instruction = code.index[at];
        // After backtracking, the arguments are only in the choice point.
        const contents = instruction.op === 'retry' || instruction.op === 'trust' ? new Map() : args;
        const own = { instruction, text: formatIndexInstruction(instruction), contents, live: [...contents.keys()] };
        this.sites.set(position, { ...common, ...own, meaning: INDEX_MEANINGS[instruction.op], hasFrame: false });
      } else {
        const instruction = code.clauses[clause][at];
        const { points, contents, live } = facts[clause];
        const own = {
          instruction,
          text: unmarked(formatInstruction(instruction)),
          meaning: declarationOf(isWakePoint ? 'wake' : instruction.op).meaning,
          place: places?.[clause],
          contents: contents[at],
          live: live[at],
        };
        this.sites.set(position, { ...common, ...own, hasFrame: points[at].frameSize !== undefined });
      }
    }
  }

  /** At a pause, a continuation or an alternative. Undefined in code that is not watched. */
  siteAt(position: Ref): Site | undefined {
    const branch = this.sites.get(position + TO_BRANCH);
    return this.sites.get(position) ?? (branch?.instruction.op === 'trust_me' ? branch : undefined);
  }

  /** The predicate that some code belongs to. */
  ownerAt(position: Ref): string {
    const owner = this.engine.code.blockAt(position)?.owner as Procedure | undefined;
    const hidden = owner === undefined || owner.name.startsWith('$');
    const { engine } = this;
    return (
      this.siteAt(position)?.listing.predicate ?? (hidden ? 'built-in' : `${engine.show(owner.name)}/${owner.arity}`)
    );
  }

  /** As `app/3 C2+4`, which is four instructions into the second clause. */
  placeAt(position: Ref): string {
    if (position === Stub.Succeed) return 'answer';
    const site = this.siteAt(position);
    if (site === undefined) return this.ownerAt(position);
    const { listing, clause, at, text } = site;
    if (clause === undefined) return `${listing.predicate} ${text}`;
    return listing.predicate === GOAL ? `goal+${at}` : `${listing.predicate} C${clause + 1}+${at}`;
  }
}
