// The instructions that only ask where in the text the matcher is.
import type { Program } from './compiler.js';
import { followsNewline, newlineAt } from './subject.js';
import { Op } from './tree.js';

export function holdsAt(
  op: Op,
  program: Program,
  text: string,
  at: number,
  from: number,
  flags: ReadonlySet<string>,
): boolean {
  const { newline } = program;
  const rest = text.length - at;
  switch (op) {
    case Op.SubjectStart:
      return at === 0;
    case Op.SearchStart:
      return at === from;
    case Op.FirstLineStart:
    case Op.LineStart:
      if (at === 0) return !flags.has('no_bol');
      return (
        op === Op.LineStart && followsNewline(newline, text, at) && (rest > 0 || program.flags.has('alt_circumflex'))
      );
    case Op.SubjectEnd:
      return rest === 0;
    case Op.BeforeLastNewline:
      return rest === newlineAt(newline, text, at);
    case Op.LastLineEnd:
      return rest === newlineAt(newline, text, at) && !flags.has('no_eol');
    case Op.StrictLastLineEnd:
      return rest === 0 && !flags.has('no_eol');
    case Op.LineEnd:
      return rest === 0 ? !flags.has('no_eol') : newlineAt(newline, text, at) > 0;
    default:
      return false;
  }
}
