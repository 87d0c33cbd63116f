// From a pattern in PCRE's syntax to its tree. The limits on length and nesting bound all that walks the tree.
import { refuse, Scanner, unsupported } from './scanner.js';
import { inRange, setOf, shorthandClass, VERTICAL } from './sets.js';
import { CRLF, Greed, NEWLINES, Op, sequence, simple, UNBOUNDED } from './tree.js';
import type { Condition, Node, Pattern, Target } from './tree.js';

export const MAX_NESTING = 250;
const MAX_LENGTH = 1 << 16;
const MAX_COUNT = 65535;

const INLINE_FLAGS = new Map(
  Object.entries({ i: 'caseless', m: 'multiline', n: 'no_auto_capture', s: 'dotall', x: 'extended' }).concat([
    ['J', 'dupnames'],
    ['U', 'no_greedy'],
  ]),
);
const ESCAPES = new Map(
  Object.entries({ A: Op.SubjectStart, G: Op.SearchStart, z: Op.SubjectEnd, Z: Op.BeforeLastNewline }).concat([
    ['K', Op.Keep],
    ['X', Op.Grapheme],
  ]),
);
const VERBS = new Map(Object.entries({ F: Op.Fail, FAIL: Op.Fail, COMMIT: Op.Commit, PRUNE: Op.Prune, SKIP: Op.Skip }));

const isRepeatable = (node: Node): boolean =>
  node.kind !== 'boundary' && (node.kind !== 'simple' || node.op === Op.Grapheme);

class Parser extends Scanner {
  private readonly groups: Node[] = [];
  private readonly names = new Map<string, number[]>();
  private groupCount = 0;
  private depth = 0;
  private lookDepth = 0;
  private newline = 'lf';
  private isIrregular = false;

  pattern(): Pattern {
    if (this.source.length > MAX_LENGTH) refuse('regular expression is too large');
    const isLiteral = this.flags.has('literal');
    if (!isLiteral) this.readSettings();
    const { flags, groups, names } = this;
    for (const mode of NEWLINES.keys()) if (flags.has(`newline_${mode}`)) this.newline = mode;
    const root = isLiteral
      ? { kind: 'sequence' as const, items: Array.from(this.source, (each) => this.literal(each.codePointAt(0)!)) }
      : this.choice();
    if (!isLiteral && !this.isAtEnd) refuse('unmatched closing parenthesis');
    groups[0] = root;
    return { root, groups, names, flags, newline: this.newline, isIrregular: this.isIrregular };
  }

  /** Those such as `(*UCP)`, which only the start of a pattern may have. */
  private readSettings(): void {
    const settings =
      /\(\*(?:(CRLF|CR|LF|NUL|ANYCRLF|ANY)|(UCP|BSR_ANYCRLF|BSR_UNICODE)|UTF8?|NO_(?:JIT|START_OPT|AUTO_POSSESS|DOTSTAR_ANCHOR))\)/y;
    for (let match; (match = this.scan(settings));) {
      const [, newline, flag = ''] = match;
      const outdated = newline ? 'newline_' : flag.startsWith('BSR') ? 'bsr_' : ' ';
      const kept = [...this.flags].filter((name) => !name.startsWith(outdated));
      this.flags = new Set([...kept, (newline ? `newline_${newline}` : flag).toLowerCase()]);
    }
    if (this.flags.has('ucp') && this.flags.has('never_ucp')) refuse('using UCP is disabled by the application');
  }

  private branches(sharesNumbers: boolean = false): Node[] {
    const branches: Node[] = [];
    const before = this.groupCount;
    let most = before;
    do {
      if (sharesNumbers) this.groupCount = before;
      branches.push(this.sequence());
      most = Math.max(most, this.groupCount);
    } while (this.eat('|'));
    this.groupCount = most;
    return branches;
  }

  private choice(sharesNumbers?: boolean): Node {
    const items = this.branches(sharesNumbers);
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private skipLayout(): void {
    for (;;) {
      if (this.eatQuoteMark()) continue;
      if (this.isQuoting) return;
      const isExtended = this.flags.has('extended') || this.flags.has('extended_more');
      if (this.eat('(?#')) void (this.scan(/[^)]*\)/y) ?? refuse('missing ) after (?# comment'));
      else if (isExtended && this.eat('#')) this.scan(new RegExp(`[^${NEWLINES.get(this.newline) || '\n'}]*[^]?`, 'y'));
      else if (!isExtended || !this.scan(/[ \t-\r\x85\u200e\u200f\u2028\u2029]+/y)) return;
    }
  }

  private sequence(): Node {
    const items: Node[] = [];
    for (this.skipLayout(); !this.isAtEnd; this.skipLayout()) {
      if (!this.isQuoting && '|)'.includes(this.source[this.at])) break;
      const node = this.isQuoting ? this.literal(this.nextCode()) : this.atom();
      if (node === undefined) continue;
      this.skipLayout();
      items.push(this.isQuoting || !isRepeatable(node) ? node : this.repeated(node));
    }
    return { kind: 'sequence', items };
  }

  private quantifier(): RegExpExecArray | null {
    return this.scan(/(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y);
  }

  private repeated(body: Node): Node {
    const match = this.quantifier();
    if (match === null) return body;
    const [, sign, from, comma, to, suffix] = match;
    if (Number(from) > MAX_COUNT || Number(to) > MAX_COUNT) refuse('number too big in {} quantifier');
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign === '?' ? 1 : sign || (comma && !to) ? UNBOUNDED : Number(to || from);
    if (most < least) refuse('numbers out of order in {} quantifier');
    const isLazy = (suffix === '?') !== this.flags.has('no_greedy');
    return {
      kind: 'repeat',
      body,
      least,
      most,
      greed: suffix === '+' ? Greed.Possessive : isLazy ? Greed.Lazy : Greed.Greedy,
    };
  }

  private literal(code: number): Node {
    const character = String.fromCodePoint(code);
    return this.flags.has('caseless') && character.toLowerCase() !== character.toUpperCase()
      ? { kind: 'set', set: setOf(inRange(code), [], true) }
      : { kind: 'character', code };
  }

  private noNewline(): Node {
    const ends = Array.from(NEWLINES.get(this.newline) as string, (end) => inRange(end.charCodeAt(0)));
    const any: Node = { kind: 'set', set: setOf(ends.join(''), [], false, true) };
    return ends.length > 0 ? any : sequence({ kind: 'look', body: CRLF, isBehind: false, isNegated: true }, any);
  }

  private boundary(isWanted: boolean): Node & { kind: 'boundary' } {
    return { kind: 'boundary', word: setOf('', [shorthandClass('w', this.flags.has('ucp'))]), isWanted };
  }

  /** Undefined for what only sets flags. */
  private atom(): Node | undefined {
    const { flags } = this;
    if (!'\\([.^$*+?{'.includes(this.source[this.at])) return this.literal(this.nextCode());
    if (this.quantifier()) refuse('quantifier does not follow a repeatable item');
    if (this.eat('\\')) return this.escape();
    if (this.eat('(')) return this.parenthesised();
    const edge = this.scan(/\[\[:([<>]):\]\]/y);
    if (edge !== null) {
      const boundary = this.boundary(true);
      const body: Node = { kind: 'set', set: boundary.word };
      return sequence(boundary, { kind: 'look', body, isBehind: edge[1] === '>', isNegated: false });
    }
    if (this.eat('[')) return { kind: 'set', set: this.characterClass() };
    if (this.eat('.')) return flags.has('dotall') ? { kind: 'set', set: setOf('', [], false, true) } : this.noNewline();
    if (this.eat('^')) return simple(flags.has('multiline') ? Op.LineStart : Op.FirstLineStart);
    if (!this.eat('$')) return this.literal(this.nextCode());
    return simple(
      flags.has('multiline') ? Op.LineEnd : flags.has('dollar_endonly') ? Op.StrictLastLineEnd : Op.LastLineEnd,
    );
  }

  /** A name, or a number, which with a sign counts from here. */
  private target(text: string): Target {
    this.isIrregular = true;
    if (!/^[-+]?\d+$/.test(text)) return text;
    const number = Number(text);
    if (!/^[-+]/.test(text)) return number;
    if (number === 0) refuse('a relative value of zero is not allowed');
    const index = this.groupCount + number + Number(number < 0);
    return index > 0 ? index : refuse('reference to non-existent subpattern');
  }

  private reference(text: string): Node {
    return { kind: 'reference', target: this.target(text), isCaseless: this.flags.has('caseless') };
  }

  private escape(): Node {
    const letter = this.source.charAt(this.at);
    const op = ESCAPES.get(letter);
    if (op === Op.Keep && this.lookDepth > 0)
      refuse('\\K is not allowed in lookarounds (but see PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK)');
    if (op !== undefined) return (this.at++, simple(op));
    if (this.scan(/b/iy)) return this.boundary(letter === 'b');
    if (this.scan(/N(?!\{U\+)/y)) return this.noNewline();
    if (letter === 'C') unsupported('\\C');
    if (this.eat('R')) {
      const set = setOf(this.flags.has('bsr_anycrlf') ? '\\r\\n' : VERTICAL);
      return { kind: 'atomic', body: { kind: 'choice', items: [CRLF, { kind: 'set', set }] } };
    }
    let match = this.scan(/g(?:<([-+]?\w+)>|'([-+]?\w+)')/y);
    if (match !== null) return { kind: 'call', target: this.target(match[1] ?? match[2]) };
    match = this.scan(/g([-+]?\d+)|[gk]\{([-+]?\w+)\}|k<(\w+)>|k'(\w+)'/y);
    if (match !== null) return this.reference(match.slice(1).join(''));
    if ((match = this.scan(/[1-9]\d*/y))) {
      if (Number(match[0]) <= Math.max(9, this.groupCount) || letter >= '8') return this.reference(match[0]);
      this.at = match.index;
    }
    const named = this.escapedClass();
    return named === undefined ? this.literal(this.escapedCode()) : { kind: 'set', set: setOf('', [named]) };
  }

  private parenthesised(): Node | undefined {
    let match = this.scan(/\?(?:(R|[-+]?\d+)|(?:&|P>)(\w+))\)/y);
    if (match !== null) return { kind: 'call', target: this.target(match[2] ?? match[1].replace('R', '0')) };
    if ((match = this.scan(/\?P=(\w+)\)/y))) return this.reference(match[1]);
    // Nothing listens to callouts.
    if (this.scan(/\?C\d*\)/y)) return undefined;
    if ((match = this.scan(/\*([\w:=]+)\)?/y))) {
      this.isIrregular = true;
      const op = VERBS.get(match[1]) ?? unsupported(`(${match[0]}`);
      if (!match[0].endsWith(')')) refuse('(*VERB) not recognized or malformed');
      return op === Op.Fail || this.lookDepth === 0 ? simple(op) : unsupported(`(${match[0]} in an assertion`);
    }
    const outer = this.flags;
    if ((match = this.scan(/\?(\^?)([imnsxJU]*)(?:-([imnsxJU]*))?([:)])/y))) {
      this.changeFlags(match[2], match[1] ? 'imnsx' : '', match[3] ?? '');
      if (match[4] === ')') return undefined;
    }
    if (++this.depth > MAX_NESTING) refuse('parentheses are too deeply nested');
    const node = match === null ? this.group() : this.choice();
    if (!this.eat(')')) refuse('missing closing parenthesis');
    this.depth--;
    this.flags = outer;
    return node;
  }

  private changeFlags(added: string, reset: string, removed: string): void {
    const flags = new Set(this.flags);
    if ((added + reset + removed).includes('x')) flags.delete('extended_more');
    for (const letter of reset) flags.delete(INLINE_FLAGS.get(letter) as string);
    for (const letter of added) flags.add(INLINE_FLAGS.get(letter) as string);
    for (const letter of removed) flags.delete(INLINE_FLAGS.get(letter) as string);
    if (added.includes('xx')) flags.add('extended_more');
    this.flags = flags;
  }

  /** What is inside the parentheses. */
  private group(): Node {
    if (!this.eat('?')) return this.flags.has('no_auto_capture') ? this.choice() : this.capture(undefined);
    if (this.eat('|')) return this.choice(true);
    if (this.eat('>')) return { kind: 'atomic', body: this.choice() };
    if (this.eat('(')) return this.conditional();
    if (this.scan(/<?\*/y)) unsupported('a non-atomic assertion');
    const look = this.scan(/(<?)([=!])/y);
    if (look !== null) {
      this.lookDepth++;
      const body = this.choice();
      this.lookDepth--;
      return { kind: 'look', body, isBehind: look[1] === '<', isNegated: look[2] === '!' };
    }
    const [opening] = this.scan(/P?<|'/y) ?? refuse('unrecognized character after (? or (?-');
    const [name] = this.scan(/[\p{L}\p{Nd}_]+/uy) ?? refuse('subpattern name expected');
    if (/^\d/.test(name)) refuse('subpattern name must start with a non-digit');
    if (!this.eat(opening === "'" ? "'" : '>')) refuse('syntax error in subpattern name (missing terminator?)');
    return this.capture(name);
  }

  private capture(name: string | undefined): Node {
    const index = ++this.groupCount;
    if (name !== undefined) {
      const others = this.names.get(name)?.filter((other) => other !== index) ?? [];
      if (others.length > 0 && !this.flags.has('dupnames'))
        refuse('two named subpatterns have the same name (PCRE2_DUPNAMES not set)');
      this.names.set(name, [...others, index]);
    }
    const node: Node = { kind: 'group', index, body: this.choice() };
    this.groups[index] ??= node;
    return node;
  }

  private condition(): Condition {
    if (this.eat('DEFINE)')) return simple(Op.Fail);
    if (this.eat('VERSION')) unsupported('(?(VERSION');
    let match = this.scan(/R(?:(\d+)|&(\w+))?\)/y);
    if (match !== null)
      return { kind: 'isCalled', target: match[0] === 'R)' ? undefined : this.target(match[1] ?? match[2]) };
    match = this.scan(/(?:([-+]?\w+)|<(\w+)>|'(\w+)')\)/y);
    if (match !== null) return { kind: 'isSet', target: this.target(match.slice(1).join('')) };
    const look = this.parenthesised();
    return look?.kind === 'look' ? look : refuse('assertion expected after (?( or (?(?C)');
  }

  private conditional(): Node {
    const test = this.condition();
    const [yes, no = sequence(), ...more] = this.branches();
    if (more.length > 0) refuse('conditional subpattern contains more than two branches');
    return { kind: 'condition', test, yes, no };
  }
}

export const parse = (source: string, flags: ReadonlySet<string>): Pattern => new Parser(source, flags).pattern();
