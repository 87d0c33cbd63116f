// The program as WAM code, IR and WebAssembly, linked to each other and to the editor by predicate and clause.
import { ToolRunner } from '../../engine/tool-runner.js';
import { shortened } from '../../page/bounded.js';
import { button, fill, html } from '../../page/dom.js';
import { errorBox, hint, warningBox } from '../../page/messages.js';
import { StatusLine } from '../../page/status-line.js';
import type { Lines, View, Workbench } from '../../page/view.js';
import { Column } from './column.js';
import type { Owner, Part } from './column.js';

const SPECIALISE = 'compiler.specialise';
/** In milliseconds. What a longer query has shown by then is enough to specialise for. */
const QUERY_TIME = 3000;
const MOST_MESSAGES = 20;
const MOST_PREDICATES = 1000;
const LONGEST_NAME = 60;
const NOTHING = { text: '', parts: [] };

const INTRODUCTION =
  'Press Compile to see the program as WAM code, as IR and as WebAssembly. ' +
  'Then put the cursor in a clause, or click some code, to mark that clause in all of them.';

class CompilerView implements View {
  private readonly tools = new ToolRunner();
  private readonly columns: Column[];
  private readonly switches: HTMLButtonElement[];
  private readonly predicates = html('select', { 'aria-label': 'Predicate', class: 'compiler-predicates' });
  private readonly specialise = html('input', { type: 'checkbox' });
  private readonly status = new StatusLine(() => this.stop());
  private readonly messages = html('div', { class: 'compiler-messages' });
  private readonly notice = html('div');
  private readonly stages: HTMLElement;
  private owner: Owner | undefined;
  /** That of what is shown. */
  private program: string | undefined;

  constructor(
    panel: HTMLElement,
    private readonly bench: Workbench,
  ) {
    const pick = (owner: Owner, part: Part): void => this.select(owner, part);
    this.columns = [
      new Column('wam', 'WAM code', pick),
      new Column('ir', 'IR', pick),
      new Column('wasm', 'WebAssembly', pick),
    ];
    this.switches = this.columns.map((column) => button(column.title, () => this.switchTo(column)));
    this.predicates.addEventListener('change', () => this.select({ predicate: this.predicates.value }));
    this.specialise.addEventListener('change', () => {
      bench.setSetting(SPECIALISE, this.specialise.checked ? 'on' : 'off');
      this.run();
    });
    this.stages = html(
      'div',
      { class: 'compiler-stages' },
      html('div', { class: 'toolbar compiler-switches', role: 'group', 'aria-label': 'Stage' }, this.switches),
      html(
        'div',
        { class: 'compiler-columns' },
        this.columns.map(({ element }) => element),
      ),
    );
    const about = 'Runs the query, and builds only the cases that it meets';
    const specialise = html('label', { title: about }, this.specialise, 'Specialise for the query');
    const toolbar = html(
      'div',
      { class: 'toolbar compiler-toolbar' },
      this.predicates,
      this.status.element,
      specialise,
    );
    fill(panel, toolbar, this.messages, this.notice, this.stages);
    this.switchTo(this.columns[0]);
    this.reset();
  }

  run(): void {
    this.tools.cancel();
    this.program = this.bench.program();
    this.compile().catch((error: unknown) => {
      this.messages.append(errorBox(error, this.bench));
      this.describe();
    });
  }

  reset(): void {
    this.tools.cancel();
    this.specialise.checked = this.bench.setting(SPECIALISE) === 'on';
    this.program = undefined;
    fill(this.messages);
    this.showNothing(INTRODUCTION);
  }

  edited(): void {
    this.describe();
  }

  reopened(): void {
    if (this.owner !== undefined) this.select(this.owner);
  }

  cursorMoved(line: number): void {
    if (this.isStale) return;
    const isAt = (owner: Owner | undefined): boolean =>
      owner?.place !== undefined && owner.place.line <= line && line <= owner.place.lastLine;
    const owner = isAt(this.owner) ? this.owner : this.wam.find(isAt);
    if (owner !== undefined) this.select(owner);
  }

  private get isStale(): boolean {
    return this.program !== undefined && this.program !== this.bench.program();
  }

  private get wam(): readonly Part[] {
    return this.columns[0].parts;
  }

  private async compile(): Promise<void> {
    const { bench } = this;
    const [program, query] = [bench.program(), this.specialise.checked ? bench.query() : ''];
    const told = new Set<string>();
    const tell = (texts: readonly string[], box: typeof warningBox, context: string = ''): void => {
      for (const text of texts)
        if (told.size < MOST_MESSAGES && told.size < told.add(text).size)
          this.messages.append(box(context + shortened(text), bench));
    };
    fill(this.messages);
    for (const column of this.columns) column.show(NOTHING);
    if (this.specialise.checked && query === '') tell(['There is no query to specialise for.'], warningBox);
    for (const column of this.columns) {
      const options = column.stage === 'wam' || query === '' ? {} : { goal: query, timeout: QUERY_TIME };
      const call = this.tools.callOn([program, query], 'disassemble', program, column.stage, options);
      this.describe();
      const listing = await call;
      if (column.stage === 'wam') tell(listing.problems, errorBox);
      else tell(listing.problems, warningBox, query && 'While specialising: ');
      tell(listing.notes, warningBox);
      column.show(listing);
      if (column.stage !== 'wam') column.mark(this.owner);
      else if (this.wam.length === 0) return this.showNothing('There are no clauses to compile.');
      else this.begin();
    }
    this.describe();
  }

  /** It stays with the clause that was marked, if that is still there. */
  private begin(): void {
    const names = [...new Set(this.wam.map(({ predicate }) => predicate))];
    fill(this.predicates, names.slice(0, MOST_PREDICATES).map(optionFor));
    this.notice.hidden = true;
    this.stages.hidden = this.predicates.hidden = false;
    const { predicate, clause } = this.owner ?? {};
    this.select(this.wam.find((part) => part.predicate === predicate && part.clause === clause) ?? this.wam[1]);
  }

  private showNothing(why: string): void {
    this.owner = undefined;
    for (const column of this.columns) column.show(NOTHING);
    fill(this.notice, hint(why));
    this.notice.hidden = false;
    this.stages.hidden = this.predicates.hidden = true;
    this.describe();
  }

  private select(owner: Owner, picked?: Part): void {
    this.owner = owner;
    // The list lacks the predicates of libraries, whose code may be among the program's.
    this.predicates.value = owner.predicate;
    if (this.predicates.value !== owner.predicate) this.predicates.add(optionFor(owner.predicate));
    this.predicates.value = owner.predicate;
    for (const column of this.columns) column.mark(owner, picked);
    const isInSight = this.stages.checkVisibility();
    if (isInSight && !this.isStale)
      this.bench.highlight(owner.clause === undefined ? this.linesOf(owner) : owner.place);
    this.describe();
  }

  /** Those of its clauses, up to where another predicate comes between. */
  private linesOf({ predicate }: Owner): Lines | undefined {
    const placesOf = (isOwn: boolean): Lines[] =>
      this.wam.flatMap((part) => ((part.predicate === predicate) === isOwn && part.place) || []);
    const own = placesOf(true);
    if (own.length === 0) return undefined;
    const end = placesOf(false).reduce(
      (end, { line }) => (line > own[0].lastLine ? Math.min(end, line) : end),
      Infinity,
    );
    return { line: own[0].line, lastLine: (own.findLast(({ line }) => line < end) as Lines).lastLine };
  }

  private describe(): void {
    const { owner, status } = this;
    if (this.tools.isBusy) status.say('Compiling…', true);
    else if (this.isStale) status.sayOutOfDate(() => this.run());
    else if (owner === undefined) status.say('');
    else status.say(owner.clause === undefined ? 'what its clauses share' : `clause ${owner.clause}`);
  }

  private stop(): void {
    this.tools.cancel();
    this.status.say('Stopped.');
  }

  /** It matters only where there is room for one column. */
  private switchTo(shown: Column): void {
    this.columns.forEach((column, i) => {
      column.element.classList.toggle('compiler-chosen', column === shown);
      this.switches[i].ariaPressed = String(column === shown);
    });
  }
}

const optionFor = (predicate: string): HTMLOptionElement =>
  html('option', { value: predicate }, shortened(predicate, LONGEST_NAME));

export const createView = (panel: HTMLElement, bench: Workbench): View => new CompilerView(panel, bench);
