// What is wrong with a program, found without running it.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { callsIn } from '../../runtime/builtins/further/check/calls.js';
import type { Call } from '../../runtime/builtins/further/check/calls.js';
import { describeUndefined, isLoading, keyOf } from '../../runtime/builtins/further/check/survey.js';
import type { Procedure } from '../../runtime/core/module.js';
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { messageOf, withEngine } from '../engine/fresh.js';
import { ToolError } from '../engine/tool-error.js';
import { CheckedFiles } from './files.js';
import { findSubterm, headOf, subtermAt } from './places.js';
import type { Passage, Written } from './places.js';
import { Reading } from './reading.js';
import type { Entry } from './reading.js';
import type { CheckedFile, CheckOptions, Finding } from './types.js';
import { Commitments } from './unreachable.js';

/** Takes a text, which findings call `program.pl`, or the files of one program. Findings come in the order of the text. */
export function check(program: string | readonly CheckedFile[], options: CheckOptions = {}): Finding[] {
  const given = typeof program === 'string' ? [{ name: 'program.pl', text: program }] : program;
  if (!Array.isArray(given) || !given.every(isCheckedFile))
    throw new ToolError('check takes a text, or an array of objects with a name and a text');
  const files = new CheckedFiles(given, options.files);
  const all = [...files.given.keys()];
  const first = checkFrom(all, files, options);
  // A file that another includes is no program by itself.
  const roots = all.filter((path) => !first.included.has(path));
  const { findings } = roots.length === all.length || roots.length === 0 ? first : checkFrom(roots, files, options);
  const order = [...new Set([...given.map(({ name }) => name), ...findings.map(({ file }) => file)])];
  return [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()].sort(
    (a, b) => order.indexOf(a.file) - order.indexOf(b.file) || a.line - b.line || a.column - b.column,
  );
}

export const findingText = ({ file, line, column, severity, message }: Finding): string =>
  `${file}:${line}:${column}: ${severity}: ${message}`;

const isCheckedFile = (file: Partial<CheckedFile> | undefined): boolean =>
  typeof file?.name === 'string' && (typeof file.text === 'string' || file.text instanceof Uint8Array);

interface Outcome {
  readonly findings: Finding[];
  readonly included: ReadonlySet<string>;
}

function checkFrom(roots: readonly string[], files: CheckedFiles, options: CheckOptions): Outcome {
  const work = (engine: AssembledEngine): Outcome => {
    const reading = new Reading(engine, files);
    let root = '';
    try {
      for (root of roots) engine.loader.load(root, engine.user, { if: 'not_loaded' });
      findUndefined(reading);
      findUnreachable(reading);
    } catch (error) {
      reading.addFailure(messageOf(engine, error), files.nameOf(root));
    }
    const included = [...engine.loader.sources.values()].flatMap(({ includes }) => includes.map(({ path }) => path));
    return { findings: reading.findings, included: new Set(included) };
  };
  const host = { stdout: (): void => {}, stderr: (): void => {}, files };
  return withEngine(options, work, { host, tier: 'interpreter', encoding: options.encoding });
}

function findUndefined(reading: Reading): void {
  const { engine, survey, entries } = reading;
  const callsOf = new Map<Entry, Call[]>();
  // Loading adds entries as this goes.
  for (const entry of entries) {
    engine.schedule.checkLimits();
    const calls = survey.add(entry.module, entry.term);
    if (calls.length > 0) callsOf.set(entry, calls);
    if (entry.procedure !== undefined)
      for (const call of calls.filter(isLoading)) reading.loadQuietly(call, entry.page);
  }
  const messages = new Map<string, string>();
  for (const [{ page, passage }, calls] of callsOf) {
    if (page === undefined) continue;
    const missing = calls.filter((call) => survey.isUndefined(call));
    for (const [key, call] of new Map(missing.map((each) => [`${each.module.name}:${keyOf(each)}`, each]))) {
      engine.schedule.checkLimits();
      if (!messages.has(key)) messages.set(key, describeUndefined(engine, call));
      for (const { layout } of whereCalled(engine, call, passage ? [passage] : page.passages))
        reading.add(page, page.placeOf(layout), 'warning', 'undefined', messages.get(key) as string);
    }
  }
}

const isNamed = (term: Term, name: string): boolean => (term instanceof Compound ? term.name : term) === name;

/** The call was found after expansion, so the text may have it as a goal, only as a term, or not at all. */
function whereCalled(engine: AssembledEngine, call: Call, passages: readonly Passage[]): Written[] {
  const { name, arity, args } = call;
  const asGoals = passages.flatMap((passage) =>
    callsIn(engine, passage.module, passage.term)
      .filter((each) => each.name === name && each.arity === arity && each.module === call.module)
      .map(({ path }) => subtermAt(passage, path)),
  );
  if (asGoals.length > 0) return asGoals;
  const isSame = (term: Term): boolean => (args.length === 0 ? term === name : hasFunctor(term, name, args.length));
  for (const isWanted of [isSame, (term: Term) => isNamed(term, name)]) {
    const asTerms = passages.flatMap((passage) => findSubterm(passage, isWanted) ?? []);
    if (asTerms.length > 0) return asTerms;
  }
  return passages.slice(-1).map(headOf);
}

function findUnreachable(reading: Reading): void {
  const { engine } = reading;
  const commitments = new Map<Procedure, Commitments<Passage>>();
  for (const { term, procedure, passage } of reading.entries) {
    // A clause of a dynamic predicate may be retracted, and those of a hook's making are not the author's to mend.
    if (procedure === undefined || passage === undefined || procedure.isDynamic || procedure.isMultifile) continue;
    const head = headOf(passage);
    if (!isNamed(hasFunctor(head.term, ':', 2) ? head.term.args[1] : head.term, procedure.name)) continue;
    engine.schedule.checkLimits();
    if (!commitments.has(procedure)) commitments.set(procedure, new Commitments());
    const hider = commitments.get(procedure)?.add(term, passage);
    // A file that is loaded twice has the same clauses twice.
    if (hider === undefined || hider.page !== passage.page || hider === passage) continue;
    const how = hasFunctor(hider.term, '=>', 2) ? 'commits' : 'cuts';
    const message = `Unreachable clause of ${engine.show(procedure.indicator)}: the one at line ${hider.line} matches all of its calls, and ${how}.`;
    reading.add(passage.page, passage.page.placeOf(head.layout), 'warning', 'unreachable', message);
  }
}
