// Reads markup from the buffer of a stream, only as far as the next event needs.
import type { InputStream } from '../../../streams/input.js';
import { encodingNamed, Fault, resourceError } from '../../kit.js';
import { replaceEach } from '../common/text.js';
import { attributesIn } from './attributes.js';
import { DeclarationReader, endOfDeclaration } from './declarations.js';
import type { Entity } from './dtd.js';
import type { Event, Place } from './events.js';
import { learnHtml } from './html.js';
import { characterOf, NAME, PREDEFINED, REFERENCE } from './references.js';
import { Structure } from './structure.js';

const MARKUP = /[<&]/g;
const TAG_NAME = new RegExp(NAME, 'y');
const IN_TAG = />|=\s*["']/g;
const DOCTYPE = /^doctype\s+([^\s[]+)\s*(?:(?:system|public\s*(?:"[^"]*"|'[^']*'))\s*(?:"([^"]*)"|'([^']*)')?)?\s*/i;
/** Enough to tell one kind of markup from another. */
const LOOKAHEAD = '<![CDATA['.length;

export class Parser extends Structure {
  stream: InputStream | undefined;
  /** An XML declaration may change the encoding of the stream. */
  choosesEncoding = false;
  countsBytes = false;
  /** What to add to the stream's own line and offset. */
  lineShift = 0;
  offsetShift = 0;
  /** The last that was given out. */
  event: Event | undefined;
  private taken = 0;
  /** The stream's buffer, or the text of an entity. */
  private text = '';
  private at = 0;
  private tokenStart = 0;
  /** Where to go on after each entity that is being read. */
  private readonly suspended: { text: string; at: number }[] = [];

  setDialect(dialect: string): void {
    this.settings.dialect = dialect;
    this.isXml = dialect.startsWith('x');
    if (dialect.includes('html')) learnHtml(this.dtd, this.isXml);
  }

  /** For a new source. */
  restart(): void {
    [this.queue, this.taken, this.errors, this.isStopped] = [this.queue.slice(this.taken), 0, 0, false];
    this.suspended.length = 0;
  }

  private get offset(): number {
    const { bytes, characters } = this.commit().position;
    return (this.countsBytes ? bytes : characters) + this.offsetShift;
  }

  get place(): Place {
    const end = this.offset;
    return { line: this.commit().position.line + this.lineShift, start: this.isWatched ? this.tokenStart : end, end };
  }

  private commit(): InputStream {
    const stream = this.stream as InputStream;
    stream.offset = (this.suspended[0] ?? { at: this.at }).at;
    return stream;
  }

  private resume(): void {
    if (this.suspended.length === 0) ({ buffer: this.text, offset: this.at } = this.stream as InputStream);
  }

  /** Makes the text longer, if it can. What comes before `at` may go. */
  private more(): boolean {
    if (this.suspended.length > 0) return false;
    const { max_memory: most } = this.settings;
    if (most > 0 && this.text.length - this.at > most) throw resourceError('memory');
    this.engine.schedule.checkLimits();
    const isLonger = this.commit().fill();
    this.resume();
    return isLonger;
  }

  /** Undefined at the end. Unless the document `isWhole`, what is open there stays open. */
  next(isWhole: boolean): Event | undefined {
    if (this.taken === this.queue.length) {
      this.queue.length = this.taken = 0;
      this.resume();
      while (this.queue.length === 0 && !this.isStopped && this.step());
      if (this.queue.length === 0 && !this.isStopped && isWhole) this.closeAll();
      this.commit();
    }
    return this.taken < this.queue.length ? (this.event = this.queue[this.taken++]) : undefined;
  }

  private advance(to: number): void {
    if (this.suspended.length === 0) this.budget.earn(to - this.at);
    this.at = to;
  }

  /** Takes the text up to the offset that `find` gives, without the marks at both ends. Undefined if there is none. */
  private take(opening: number, closing: number, find: (text: string, from: number) => number): string | undefined {
    let end: number;
    while ((end = find(this.text, this.at + opening)) < 0) if (!this.more()) return undefined;
    const inside = this.text.slice(this.at + opening, end);
    this.advance(end + closing);
    return inside;
  }

  private takeRest(opening: number, problem?: string): string {
    const rest = this.text.slice(this.at + opening);
    this.advance(this.text.length);
    if (problem !== undefined) this.report('error', problem);
    return rest;
  }

  private between(opening: string, closing: string, where: string = ''): string {
    const inside = this.take(opening.length, closing.length, (text, from) => text.indexOf(closing, from));
    return inside ?? this.takeRest(opening.length, `Unexpected end-of-file${where}`);
  }

  private addData(text: string): void {
    const hasReturns = text.includes('\r') && this.space !== 'strict';
    this.addText(hasReturns ? replaceEach(this.engine, text, /\r\n/g, () => '\n') : text);
  }

  /** False at the end of the input. */
  private step(): boolean {
    this.budget.pace();
    if (this.at === this.text.length) {
      const outer = this.suspended.pop();
      if (outer === undefined) return this.more();
      ({ text: this.text, at: this.at } = outer);
      return true;
    }
    if (this.isWatched) this.tokenStart = this.offset;
    const first = this.text[this.at];
    if (first === '&') this.reference();
    else if (first === '<') this.markup();
    else this.addData(this.take(0, 0, endOfText) ?? this.takeRest(0));
    return true;
  }

  entityNamed(name: string, isClosed: boolean): Entity | undefined {
    const text = PREDEFINED.get(name);
    const entity = text === undefined ? this.dtd.entities.get(name) : { kind: 'cdata' as const, text };
    if (entity === undefined && (isClosed || !this.dtd.isHtml)) this.report('error', `entity "${name}" does not exist`);
    if (entity?.kind !== 'external') return entity;
    this.report('warning', `The external entity "${entity.text}" is not read`);
    return { kind: 'cdata', text: '' };
  }

  private reference(): void {
    let match: RegExpExecArray;
    do {
      REFERENCE.lastIndex = this.at;
      match = REFERENCE.exec(this.text) as RegExpExecArray;
    } while (!match[2] && this.at + match[0].length + 1 >= this.text.length && this.more());
    const [whole, name, semicolon] = match;
    this.advance(this.at + whole.length);
    if (name === undefined) {
      if (this.isXml) this.report('error', `Illegal entity, found "&${this.text.charAt(this.at)}"`);
      return this.addText(whole);
    }
    if (name[0] === '#') {
      const character = characterOf(name);
      return character === undefined
        ? this.report('error', `Bad character entity, found "${name}"`)
        : this.addText(character);
    }
    const entity = this.entityNamed(name, semicolon !== '');
    if (entity === undefined) return this.dtd.isHtml ? this.addText(whole) : undefined;
    if (entity.kind !== 'cdata' || entity.text.length > 1) this.budget.spend(entity.text, this.suspended.length);
    if (entity.kind === 'cdata') this.addText(entity.text);
    else if (entity.kind !== 'markup') this.addContent(entity.kind as Event['kind'], entity.text);
    else {
      this.suspended.push({ text: this.text, at: this.at });
      [this.text, this.at] = [entity.text, 0];
    }
  }

  private markup(): void {
    while (this.text.length - this.at < LOOKAHEAD && !this.text.includes('>', this.at) && this.more());
    const { text, at } = this;
    const second = text[at + 1];
    TAG_NAME.lastIndex = at + 1;
    if (second === '/') this.endTag();
    else if (second === '?') this.instruction();
    else if (TAG_NAME.test(text)) this.startTag();
    else if (second !== '!') this.addText(text[this.at++]);
    else if (text.startsWith('<!--', at)) {
      this.between('<!--', '-->', ' in comment');
      this.declared('');
    } else if (text.startsWith('<![CDATA[', at))
      this.addData(this.between('<![CDATA[', ']]>', ' in CDATA marked section'));
    else this.declaration();
  }

  private startTag(): void {
    const { isXml, dtd } = this;
    if (this.settings.shorttag ?? (this.settings.dialect === 'sgml' && !dtd.isHtml)) {
      const short = /<([\w.-]+)\/(?!>)([^/<&]*)\//y;
      short.lastIndex = this.at;
      const [whole, name, content] = short.exec(this.text) ?? [];
      if (whole !== undefined) {
        this.advance(this.at + whole.length);
        this.begin(dtd.element(name.toLowerCase()), []);
        this.addData(content);
        return this.end(name.toLowerCase());
      }
    }
    const inside = this.take(1, 1, endOfTag);
    if (inside === undefined) return void this.takeRest(0, 'Unexpected end-of-file');
    const isEmpty = inside.endsWith('/') && (isXml || !/=\s*[^\s"']*$/.test(inside.slice(-256)));
    TAG_NAME.lastIndex = 0;
    TAG_NAME.test(inside);
    const written = inside.slice(0, TAG_NAME.lastIndex);
    const type = dtd.element(isXml ? written : written.toLowerCase());
    this.begin(type, attributesIn(this, type, isEmpty ? inside.slice(0, -1) : inside, written.length));
    if (isEmpty || (type.content === 'empty' && !isXml)) this.pop(false);
    else if (type.content === 'cdata' || type.content === 'rcdata')
      this.rawContent(type.name, type.content === 'rcdata');
  }

  private rawContent(name: string, hasReferences: boolean): void {
    const endTag = new RegExp(`</${name.replaceAll('.', '\\.')}[\\s>]`, 'gi');
    const find = (text: string, from: number): number => ((endTag.lastIndex = from), endTag.exec(text)?.index ?? -1);
    const content = this.take(0, 0, find) ?? this.takeRest(0);
    if (!hasReferences) return this.addData(content);
    this.suspended.push({ text: this.text, at: this.at });
    [this.text, this.at] = [replaceEach(this.engine, content, /</g, () => '&lt;'), 0];
  }

  private endTag(): void {
    const name = this.between('</', '>').trimEnd();
    if (name !== '') this.end(this.isXml ? name : name.toLowerCase());
    else if (this.isXml) this.report('error', 'Bad close-element tag');
    else this.end(this.open.type.name);
  }

  private instruction(): void {
    let text = this.between('<?', this.isXml ? '?>' : '>');
    if (!this.isXml && text.endsWith('?')) text = text.slice(0, -1);
    if (!/^xml\s/.test(text)) return this.addContent('pi', text);
    const { dialect } = this.settings;
    if (!this.isXml) this.setDialect(dialect === 'sgml' ? 'xml' : dialect === 'html5' ? 'xhtml5' : 'xhtml');
    const name = /encoding\s*=\s*["']([\w.-]+)/.exec(text)?.[1];
    // One that could be read as it is was not in UTF-16, unless a mark has said so.
    if (name === undefined || /^utf-?(8|16)/i.test(name) || !this.choosesEncoding || this.suspended.length > 0) return;
    try {
      this.commit().recode(encodingNamed(name.replace(/^us-/i, '')));
      this.resume();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.report('error', `character encoding "${name}" does not exist`);
    }
  }

  private declaration(): void {
    const { dtd } = this;
    const text = this.take(2, 1, (buffer, from) => endOfDeclaration(buffer, from, this.budget.pace));
    if (text === undefined) return void this.takeRest(0, 'Unexpected end-of-file');
    this.flushText(false);
    this.emit('decl', text);
    const [head, name, double, single] = DOCTYPE.exec(text) ?? [];
    if (text[0] === '[')
      return dtd.isHtml ? undefined : this.report('notice', 'Marked sections other than CDATA are not supported');
    if (head === undefined) return dtd.isHtml ? undefined : new DeclarationReader(dtd, this).declare(text);
    if (this.settings.ignore_doctype) return;
    dtd.doctype = this.isXml ? name : name.toLowerCase();
    this.expectsRoot = true;
    if (text[head.length] === '[')
      new DeclarationReader(dtd, this).read(text.slice(head.length + 1, text.lastIndexOf(']')));
    if (dtd.doctype === 'html') learnHtml(dtd, this.isXml);
    else if ((double ?? single) && !dtd.declaresElements)
      this.report('notice', `The external DTD "${double ?? single}" is not read`);
  }
}

function endOfText(text: string, from: number): number {
  MARKUP.lastIndex = from;
  return MARKUP.test(text) ? MARKUP.lastIndex - 1 : -1;
}

function endOfTag(text: string, from: number): number {
  for (IN_TAG.lastIndex = from; IN_TAG.test(text);) {
    const mark = text[IN_TAG.lastIndex - 1];
    if (mark === '>') return IN_TAG.lastIndex - 1;
    if ((IN_TAG.lastIndex = text.indexOf(mark, IN_TAG.lastIndex) + 1) === 0) break;
  }
  return -1;
}
