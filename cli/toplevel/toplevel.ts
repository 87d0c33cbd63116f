// Reads queries and shows their answers, in the manner of SWI-Prolog.
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { Settings } from '../../runtime/core/settings.js';
import { hasFunctor } from '../../vm/code/term.js';
import { forEachAnswer } from '../answers.js';
import type { Answer } from '../answers.js';
import { Exit } from '../session.js';
import type { Session } from '../session.js';
import { output } from '../stdio.js';
import { abbreviated } from './abbreviation.js';
import { withClauseHint } from './clause-hint.js';
import type { Console } from './console.js';

/** That of the right side of `=`, so that an answer can be read back. */
const VALUE_PRIORITY = 699;

export class Toplevel {
  constructor(
    private readonly session: Session,
    private readonly user: Console,
  ) {}

  run(files: readonly string[]): void {
    const { session, user } = this;
    const { engine } = session;
    if (user.isInteractive) session.reporting(() => session.load(files));
    else session.load(files);
    if (engine.loader.mainGoal !== undefined) return void session.proveMain();
    user.greet();
    const statusOfLoading = user.isInteractive ? Exit.Success : session.status;
    for (;;) {
      session.status = statusOfLoading;
      session.freshLine();
      const text = user.readQuery();
      if (text === undefined) return;
      session.restartClock();
      session.reporting(() => this.answer(session.parseGoal(text, 'query')));
      session.writeLine('');
    }
  }

  private answer(query: ReadClause): void {
    // Queries are often pasted together with their prompt.
    const term = hasFunctor(query.term, '?-', 1) ? query.term.args[0] : query.term;
    const show = (answer: Answer, mayHaveMore: boolean): boolean => this.show(answer, mayHaveMore);
    try {
      if (!forEachAnswer(this.session.engine, { ...query, term }, show)) this.session.writeLine('false.');
    } catch (error) {
      throw withClauseHint(this.session.engine, term, error);
    }
  }

  /** Returns whether to look for another. */
  private show(answer: Answer, mayHaveMore: boolean, mayAbbreviate: boolean = this.mayAbbreviate()): boolean {
    const { session, user } = this;
    const brief = mayAbbreviate ? abbreviated(answer) : undefined;
    const text = answer.conjuncts({ priority: VALUE_PRIORITY, spacing: 'next_argument' }, brief?.parts).join(',\n');
    for (const line of brief?.preamble ?? answer.preamble()) session.writeLine(line);
    session.freshLine();
    output.write(mayHaveMore ? `${text} ` : text);
    const reply = mayHaveMore ? user.readReply(brief !== undefined) : 'stop';
    output.write({ next: ';\n', stop: '.\n', whole: '\n' }[reply]);
    const wantsWhole = reply === 'whole' || (!mayHaveMore && brief !== undefined && user.wantsWhole?.() === true);
    session.restartClock();
    return wantsWhole ? this.show(answer, mayHaveMore, false) : reply === 'next';
  }

  /** Once the flag `answer_write_options` is set, it alone says how much is shown. */
  private mayAbbreviate(): boolean {
    return this.user.wantsWhole !== undefined && this.session.engine.state(Settings).answerOptions === undefined;
  }
}
