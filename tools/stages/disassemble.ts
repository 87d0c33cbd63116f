// From the text of a program to the text of a stage of its compilation.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { recordProgram } from '../../runtime/loader/loader.js';
import { Source } from '../../runtime/loader/source.js';
import { parseGoal } from '../../runtime/modules/functional-notation.js';
import { listStage } from '../../runtime/stages/list.js';
import type { Passage } from '../../runtime/stages/passages.js';
import { listWam } from '../../runtime/stages/wam.js';
import { wantedBy } from '../../runtime/stages/wanted.js';
import { Abort } from '../../vm/run/exceptions.js';
import { textOfPassages } from '../../vm/wasm/listing.js';
import { PASSES } from '../../vm/wasm/passes/index.js';
import type { Pass } from '../../vm/wasm/passes/index.js';
import { checkOptions, messageOf, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { checkChoice, checkText, ToolError } from '../engine/tool-error.js';
import { prologClauses } from '../program/clauses.js';
import { WrittenPredicates } from '../program/written.js';
import { partsOfText } from './parts.js';
import type { CodePart } from './parts.js';

export interface DisassemblyOptions extends EngineSettings {
  /** As `name/arity`. Without it, all the program's own. */
  readonly predicate?: string;
  /** With one, the program is loaded and the goal is run once. Without, nothing runs. Not for `wam`. */
  readonly goal?: string;
  /** The passes of the translator that are turned off. Not for `wam`. */
  readonly without?: readonly string[];
}

export interface Disassembly {
  readonly text: string;
  /** In the order of the text. A line that is in none belongs to no one predicate. */
  readonly parts: readonly CodePart[];
  /** The program's errors, and why something that was asked for is missing. */
  readonly problems: readonly string[];
  /** Why some of the program's predicates are not translated, which the text says in comments. */
  readonly notes: readonly string[];
}

/** What `wambat disasm` prints. */
export function disassemble(
  program: string,
  stage: 'wam' | 'ir' | 'wasm' = 'wam',
  options: DisassemblyOptions = {},
): Disassembly {
  const { predicate, goal, without } = options;
  checkText('program', program);
  checkOptions(options, ['predicate', 'goal', 'without']);
  checkChoice('stage', stage, ['wam', 'ir', 'wasm']);
  for (const pass of without ?? []) checkChoice('pass', pass, PASSES);
  if (stage === 'wam' && (goal ?? without) !== undefined)
    throw new ToolError('The options goal and without have no effect on WAM code');
  const wanted = predicate === undefined ? undefined : wantedBy(predicate);
  if (predicate !== undefined && wanted === undefined) throw new ToolError('Give the predicate as NAME/ARITY');

  const list = (engine: AssembledEngine): Disassembly => {
    const errors: string[] = [];
    engine.report = ({ severity, text }) => void (severity === 'error' && errors.push(text));
    const load = (): void => engine.loader.loadText(new Source('program', 'program', 'file'), program, engine.user);
    let wam: readonly Passage[] = [];
    try {
      if (goal === undefined) {
        const compiled = recordProgram(engine, load);
        if (stage === 'wam') wam = listWam(compiled, wanted);
      } else {
        load();
        if (!engine.solve(parseGoal(engine, engine.sourceModule, goal, 'goal').term))
          errors.push(`The goal ${goal} failed`);
      }
    } catch (error) {
      if (!(error instanceof Abort) || error.reason === 'timeout') errors.push(messageOf(engine, error));
    }
    const { passages, problems, notes } =
      stage === 'wam' ? { passages: wam, problems: [], notes: [] } : listStage(engine, stage, wanted);
    const text = textOfPassages(passages);
    if (wanted !== undefined && text === '' && problems.length === 0)
      errors.push(`The program does not define ${predicate}`);
    const clauses = [...prologClauses(engine, { name: 'program', text: program })].flatMap((clause) => clause ?? []);
    return {
      text,
      parts: partsOfText(engine, passages, new WrittenPredicates(engine, clauses)),
      problems: [...errors, ...problems],
      notes,
    };
  };
  return withEngine(options, list, { tier: 'manual', without: without as Pass[] | undefined });
}
