// Reads queries and shows their answers, in the manner of SWI-Prolog.
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { hasFunctor } from '../../vm/code/term.js';
import { forEachAnswer } from '../answers.js';
import type { Answer } from '../answers.js';
import { Exit } from '../session.js';
import type { Session } from '../session.js';
import { output } from '../stdio.js';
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
    if (!forEachAnswer(this.session.engine, { ...query, term }, show)) this.session.writeLine('false.');
  }

  /** Returns whether to look for another. */
  private show(answer: Answer, mayHaveMore: boolean): boolean {
    const text = answer.conjuncts({ priority: VALUE_PRIORITY, spacing: 'next_argument' }).join(',\n');
    for (const line of answer.preamble()) this.session.writeLine(line);
    this.session.freshLine();
    output.write(mayHaveMore ? `${text} ` : text);
    const wantsMore = mayHaveMore && this.user.readReply() === 'next';
    output.write(wantsMore ? ';\n' : '.\n');
    this.session.restartClock();
    return wantsMore;
  }
}
