// Loads a program as compiling does, so that only declarations take effect, and notes where everything was written.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { AssembledEngine } from '../../runtime/assembly.js';
import { callsIn } from '../../runtime/builtins/further/check/calls.js';
import type { Call } from '../../runtime/builtins/further/check/calls.js';
import { isLoading, keyOf, Survey } from '../../runtime/builtins/further/check/survey.js';
import type { Report } from '../../runtime/core/engine.js';
import type { Module, Procedure } from '../../runtime/core/module.js';
import { DECLARATIONS, LOADING, runsWhileCompiling } from '../../runtime/loader/declarations.js';
import { defineOperators } from '../../runtime/loader/operators.js';
import { Recorder, UnitRecorder } from '../../runtime/loader/recorder.js';
import type { Source } from '../../runtime/loader/source.js';
import type { SourceClause, TextInput } from '../../runtime/loader/source-input.js';
import { eachItem } from '../../runtime/modules/indicators.js';
import { functorOfGoal } from '../../runtime/terms/clause-terms.js';
import { compound, Compound, hasFunctor, listItems, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { isGround, isSetting } from './declarations.js';
import type { CheckedFiles } from './files.js';
import { findSubterm, headOf, Page } from './places.js';
import type { Passage, Place, Written } from './places.js';
import type { Finding } from './types.js';

/** A clause after expansion, or a directive. */
export interface Entry {
  readonly term: Term;
  readonly module: Module;
  readonly procedure?: Procedure;
  readonly page: Page | undefined;
  /** Undefined for what a hook has added at the end of a file. */
  readonly passage: Passage | undefined;
}

/** A name at the start of a line. Where a full stop is missing, a broken clause has several heads. */
const HEAD_NAMES = /^(?:(\p{Ll}[\p{L}\p{N}_]*)|'([^'\n]*)')/gmu;
const DEFINING_DIRECTIVE = /^:-\s*(use_module|ensure_loaded|consult|dynamic|include)\b/m;

/** The directive that the message is about, if it says that `:- endif` is missing. */
function unterminatedIf({ passages }: Page, message: Term): Passage | undefined {
  const formal = hasFunctor(message, 'error', 2) ? message.args[0] : '';
  const place = hasFunctor(formal, 'conditional_compilation_error', 2) ? formal.args[1] : '';
  return hasFunctor(place, ':', 2) ? passages.find(({ line }) => line === place.args[1]) : undefined;
}

export class Reading extends Recorder {
  readonly entries: Entry[] = [];
  readonly findings: Finding[] = [];
  readonly survey: Survey;
  private readonly pages = new Map<unknown, Page>();
  private readonly latest = new Map<Page, Passage | PrologSyntaxError | undefined>();
  private lastPage: Page | undefined;
  private isQuiet = false;
  private hasSkippedDirective = false;

  constructor(
    override readonly engine: AssembledEngine,
    private readonly files: CheckedFiles,
  ) {
    super(engine);
    this.survey = new Survey(engine);
    engine.loader.recorder = this;
    engine.report = (report) => this.take(report);
  }

  protected override newUnit(source: Source, number: number): UnitRecorder {
    const unit = new UnitRecorder(this, source, number);
    unit.addClause = (procedure: Procedure, { term }: StoredClause): boolean => {
      this.entries.push({ term, module: procedure.home, procedure, ...this.position });
      return false;
    };
    unit.addDirective = (goal: Term): void => this.takeDirective(goal);
    return unit;
  }

  override readonly watchReading = (input: TextInput, read: SourceClause | PrologSyntaxError | undefined): void => {
    const { engine, files } = this;
    let page = this.pages.get(input);
    if (page === undefined) {
      const path = input.path ?? '';
      page = new Page(files.nameOf(path), path, input.text, this.isQuiet && !files.given.has(path));
      this.pages.set(input, page);
    }
    this.lastPage = page;
    if (read instanceof PrologSyntaxError) {
      // Its predicate may have no other clause, and one mistake deserves one finding.
      const broken = input.latestText.replace(/%.*/g, '').trimStart();
      for (const [, name, quoted] of broken.matchAll(HEAD_NAMES)) this.survey.expect(name ?? quoted);
      this.survey.isOpen ||= DEFINING_DIRECTIVE.test(broken);
      return void this.latest.set(page, read);
    }
    const passage = read?.layout && {
      term: read.term,
      layout: read.layout,
      line: read.line,
      page,
      module: engine.sourceModule,
    };
    if (passage) page.passages.push(passage);
    this.latest.set(page, passage || undefined);
  };

  private get position(): Pick<Entry, 'page' | 'passage'> {
    const page = this.pages.get(this.engine.loader.current?.reading.input);
    const latest = page && this.latest.get(page);
    return { page, passage: latest instanceof PrologSyntaxError ? undefined : latest };
  }

  private takeDirective(goal: Term): void {
    const { engine } = this;
    const module = engine.sourceModule;
    const key = keyOf(functorOfGoal(goal));
    if (key === 'module/2' || Object.hasOwn(DECLARATIONS, key) || Object.hasOwn(LOADING, key)) return;
    if (runsWhileCompiling(goal)) return;
    const term = compound(':-', goal);
    this.entries.push({ term, module, ...this.position });
    if (isSetting(goal)) return void engine.solve(goal, module, () => {});
    this.hasSkippedDirective ||= !key.startsWith('initialization/');
    // A declaration may stand under a condition or a catch/3, and the rest of the file may need its operators.
    for (const call of callsIn(engine, module, term)) {
      if (isLoading(call)) this.loadQuietly(call, this.position.page);
      else if (keyOf(call) === 'op/3' && call.args.length === 3) defineOperators(engine, call.module, call.args);
    }
  }

  /** Loads what a goal would when it runs. */
  loadQuietly({ module, name, args }: Call, from: Page | undefined): void {
    const { engine, files, isQuiet, survey } = this;
    if (args.length === 0 || !isGround(args.slice(0, 1))) return void (survey.isOpen = true);
    const beside = (spec: Term): Term => {
      const path = typeof spec === 'string' ? files.resolve(spec, from?.path) : undefined;
      return path !== undefined && (files.kind(path) === 'file' || files.kind(`${path}.pl`) === 'file') ? path : spec;
    };
    this.isQuiet = true;
    try {
      eachItem(engine, module, name === '.' ? new Compound(name, [...args]) : args[0], (spec, into) =>
        engine.loader.load(beside(spec), into, { if: 'not_loaded' }),
      );
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      survey.isOpen = true;
    } finally {
      this.isQuiet = isQuiet;
    }
  }

  add(page: Page, place: Place, severity: Finding['severity'], kind: Finding['kind'], message: string): void {
    if (!page.isQuiet) this.findings.push({ ...place, severity, kind, message: message.replace(/\.?\n\s*/g, '. ') });
  }

  /** What has ended the whole load, at the clause where it did. */
  addFailure(message: string, file: string): void {
    const page = this.lastPage ?? new Page(file, file, '', false);
    const passage = page.passages.at(-1);
    const place = passage ? page.placeOf(headOf(passage).layout) : page.tokenAt(1, 1);
    this.findings.push({ ...place, severity: 'error', kind: 'load', message: message.replace(/\.?\n\s*/g, '. ') });
  }

  private take({ severity, text, ball = '', message = '' }: Report): void {
    const page = this.position.page ?? this.lastPage;
    const words = text.replace(/^.*?:\d+(:\d+)?: /, '');
    if (hasFunctor(message, 'undefined_export', 2)) return this.takeUndefinedExport(message.args, words);
    if (this.position.page === undefined && /^\S+: /.test(words)) return this.takeAboutFile(severity, words);
    if (page === undefined) return;
    const latest = this.latest.get(page);
    if (latest instanceof PrologSyntaxError) {
      // The second and third lines show the place.
      const [first, , , ...hints] = words.split('\n');
      return this.add(page, page.tokenAt(latest.line, latest.column), 'error', 'syntax', [first, ...hints].join('\n'));
    }
    const formal = hasFunctor(ball, 'error', 2) ? ball.args[0] : '';
    if (formal instanceof Compound && formal.name === 'existence_error') {
      this.survey.isOpen = true;
      // A hook or a condition may need what a directive would have made.
      if (this.hasSkippedDirective && ['procedure', 'variable'].includes(`${formal.args[0]}`)) return;
    }
    const passage = latest ?? unterminatedIf(page, message) ?? page.passages.at(-1);
    const placeOf = (written: Written | undefined): Place =>
      written ? page.placeOf(written.layout) : page.tokenAt(1, 1);
    if (passage !== undefined && hasFunctor(message, 'singletons', 2)) {
      for (const name of listItems(message.args[1]) ?? []) {
        const written = findSubterm(passage, (term) => term instanceof Variable && term.name === name);
        const advice = `Singleton variable ${name}. If that is meant, write _${name}.`;
        this.add(page, placeOf(written ?? headOf(passage)), severity, 'singleton', advice);
      }
      return;
    }
    // A clause that was refused should not be missed as well.
    if (severity === 'error' && passage !== undefined) this.survey.expectHead(headOf(passage).term);
    const kind = hasFunctor(message, 'discontiguous', 2) ? 'discontiguous' : 'load';
    this.add(page, placeOf(passage && headOf(passage)), severity, kind, words);
  }

  /** Such as that it is in another encoding, which is found before any of it is read. */
  private takeAboutFile(severity: Finding['severity'], words: string): void {
    const [, path, message] = /^(.*?): ([^]*)/.exec(words) as string[];
    const page = new Page(this.files.nameOf(path), path, '', this.isQuiet);
    this.add(page, page.tokenAt(1, 1), severity, 'load', message);
  }

  private takeUndefinedExport([module, indicator]: readonly Term[], words: string): void {
    const [name, arity] = (indicator as Compound).args;
    const path = this.engine.modules.get(`${module}`)?.file;
    const page = [...this.pages.values()].findLast((each) => each.path === path);
    const header = page?.passages.find((each) => (headOf(each).term as Compound).name === 'module');
    if (page === undefined || header === undefined || this.survey.expects(`${name}`, arity as number)) return;
    const written = findSubterm(
      header,
      (term) => term instanceof Compound && /^\/\/?$/.test(term.name) && term.args[0] === name,
    );
    this.add(page, page.placeOf((written ?? header).layout), 'warning', 'undefined', words);
  }
}
