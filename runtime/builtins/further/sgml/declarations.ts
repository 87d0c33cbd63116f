// Reads the declarations of a document type. What they name outside the text is noted, and never fetched.
import type { Term } from '../../../../vm/code/term.js';
import { compound, listTerm } from '../../kit.js';
import { joinedBy, TEXT } from './dtd.js';
import type { AttributeType, Dtd, Entity } from './dtd.js';
import { characterOf, NAME, tooMuch } from './references.js';
import type { Budget, Expansion } from './references.js';

const MAX_MODEL_DEPTH = 200;
const PARAMETER = new RegExp(`%(${NAME});?`, 'y');
const IN_LITERAL = new RegExp(`%(${NAME});|&(#\\w+);?`, 'g');
const IN_DECLARATION = new RegExp(`%(${NAME});?|"[^"]*"?|'[^']*'?|(?<![\\w-])--[^]*?(?:--|$)`, 'g');
const WORD = /"[^"]*"|'[^']*'|[-+]\(|\)[*+?]?|[(|,&]|[^\s()|,&"']+/g;
const LISTS = /^(entities|idrefs|names|nmtokens|numbers|nutokens)$/;

export interface Listener {
  readonly budget: Budget;
  readonly isXml: boolean;
  report(severity: 'error' | 'warning' | 'notice', message: string): void;
  declared(text: string): void;
}

/** The offset of the `>` that ends the declaration whose text starts at an offset, or -1. */
export function endOfDeclaration(text: string, from: number, pace: () => void): number {
  const marks = /[>"'[\]]|<\?|(?<![\w-])--/g;
  for (let depth = 0, match; (marks.lastIndex = from), (match = marks.exec(text)); pace()) {
    const [mark] = match;
    from = marks.lastIndex;
    if (mark === '[' || mark === ']') depth += mark === '[' ? 1 : -1;
    else if (mark !== '>') {
      const closing = mark === '<?' ? '>' : mark;
      if ((from = text.indexOf(closing, from) + closing.length) < closing.length) return -1;
    } else if (depth <= 0) return match.index;
  }
  return -1;
}

const isLiteral = (word: string | undefined): word is string => word !== undefined && /^["']/.test(word);

export class DeclarationReader {
  /** Those of the declaration in hand, with the next last. */
  private words: string[] = [];

  constructor(
    private readonly dtd: Dtd,
    private readonly listener: Listener,
  ) {}

  read(text: string, depth: number = 0): void {
    const { listener } = this;
    const next = /\S/g;
    const after = (mark: string, from: number): number => (text.indexOf(mark, from) + 1 || Infinity) + mark.length - 1;
    for (
      let at = 0, match;
      at < text.length && ((next.lastIndex = at), (match = next.exec(text)));
      listener.budget.pace()
    ) {
      PARAMETER.lastIndex = at = match.index;
      if ((match = PARAMETER.exec(text))) {
        const inner = this.parameter(match[1]).text;
        listener.budget.spend(inner, depth);
        this.read(inner, depth + 1);
        at += match[0].length;
      } else if (text.startsWith('<!--', at)) at = after('-->', at + 4);
      else if (text.startsWith('<?', at)) at = after('>', at);
      else if (text.startsWith(']]>', at)) at += 3;
      else if (text.startsWith('<![', at)) {
        const start = after('[', at + 3);
        at = /ignore/i.test(this.expanded(text.slice(at + 3, start))) ? after(']]>', at) : start;
      } else {
        const end = text.startsWith('<!', at) ? endOfDeclaration(text, at + 2, listener.budget.pace) : -1;
        if (end < 0) return listener.report('error', `Illegal data in DTD, found "${text.slice(at, at + 20)}"`);
        listener.declared(text.slice(at + 2, end));
        this.declare(text.slice(at + 2, end));
        at = end + 1;
      }
    }
  }

  private parameter(name: string): Expansion {
    const entity = this.dtd.parameters.get(name);
    if (entity === undefined) this.listener.report('error', `parameter entity "${name}" does not exist`);
    else if (entity.kind === 'external')
      this.listener.report('notice', `The external entity "${entity.text}" is not read`);
    else return { text: entity.text, isMarkup: true };
    return { text: '', isMarkup: false };
  }

  private expanded(text: string): string {
    return this.listener.budget.expand(text, IN_DECLARATION, ([whole, name]) =>
      name === undefined ? { text: isLiteral(whole) ? whole : ' ', isMarkup: false } : this.parameter(name),
    );
  }

  declare(text: string): void {
    this.words = [];
    for (const [word] of this.expanded(text).matchAll(WORD)) {
      if (this.words.push(word) % 16 === 0) this.dtd.charge('');
      this.listener.budget.pace();
    }
    this.words.reverse();
    const keyword = this.next().toUpperCase();
    if (keyword === 'ENTITY') this.entity();
    else if (keyword === 'ELEMENT') this.element();
    else if (keyword === 'ATTLIST') this.attributes();
    else if (keyword === 'NOTATION') this.notation();
    else if (keyword === 'SHORTREF' || keyword === 'USEMAP')
      this.listener.report('notice', `${keyword} is not supported`);
    else if (keyword !== '') this.listener.report('error', `Invalid declaration, found "${keyword}"`);
  }

  private next(): string {
    return this.words.pop() ?? '';
  }

  private eat(word: string): boolean {
    return this.words.at(-1)?.toUpperCase() === word && this.next() !== '';
  }

  private literal(): string | undefined {
    return isLiteral(this.words.at(-1)) ? this.next().slice(1, -1) : undefined;
  }

  private folded(name: string): string {
    return this.listener.isXml ? name : name.toLowerCase();
  }

  /** After the opening parenthesis. */
  private group(): string[] {
    const names: string[] = [];
    for (let word; (word = this.next()) !== '' && word[0] !== ')';)
      if (!'|,&'.includes(word)) names.push(this.folded(word));
    return names;
  }

  private names(): string[] {
    return this.eat('(') ? this.group() : [this.folded(this.next())];
  }

  private external(): Entity | undefined {
    const publicId = this.eat('PUBLIC') ? (this.literal() ?? '') : undefined;
    return publicId !== undefined || this.eat('SYSTEM')
      ? { kind: 'external', publicId, text: this.literal() ?? '' }
      : undefined;
  }

  private entity(): void {
    const { dtd, listener } = this;
    const table = this.eat('%') ? dtd.parameters : dtd.entities;
    const name = this.next();
    const external = this.external();
    if (external !== undefined) return dtd.define(table, name, external);
    const kind = (['cdata', 'sdata', 'ndata', 'pi'] as const).find((word) => this.eat(word.toUpperCase())) ?? 'markup';
    const literal = this.literal();
    if (literal === undefined) return listener.report('error', `Bad declaration of the entity "${name}"`);
    const text = listener.budget.expand(literal, IN_LITERAL, ([whole, parameter, character]) => ({
      text: parameter === undefined ? (characterOf(character) ?? whole) : this.parameter(parameter).text,
      isMarkup: false,
    }));
    dtd.define(table, name, { kind, text });
  }

  private notation(): void {
    const name = this.folded(this.next());
    const { publicId, text = '' } = this.external() ?? {};
    this.dtd.charge(name + text);
    const ids = text === '' ? [] : [compound('system', text)];
    this.dtd.notations.set(name, publicId === undefined ? ids : [...ids, compound('public', publicId)]);
  }

  private model(names: Set<string>, depth: number): Term {
    if (depth > MAX_MODEL_DEPTH)
      throw tooMuch('nested_groups', `a content model is nested over ${MAX_MODEL_DEPTH} deep`);
    let word = this.next();
    let model: Term;
    if (word === '(') {
      const items: Term[] = [];
      let operator = '';
      do items.push(this.model(names, depth + 1));
      while (/^[|,&]$/.test((word = this.next())) && (operator = word));
      model = joinedBy(operator, items);
    } else names.add((model = word[0] === '#' ? TEXT : this.folded(word.replace(/[*+?]$/, ''))));
    return /[*+?]$/.test(word) ? compound(word.slice(-1), model) : model;
  }

  private element(): void {
    const names = this.names();
    const hasOmissions = /^[-o]$/i.test(this.words.at(-1) ?? '');
    const [omitsStart, omitsEnd] = [0, 1].map(() => hasOmissions && this.next() !== '-');
    const children = new Set<string>();
    const isSequence = this.words.includes(',') && !this.words.includes('|');
    const content = this.words.at(-1) === '(' ? this.model(children, 0) : this.next().toLowerCase();
    const excluded = this.eat('-(') ? this.group() : [];
    const included = this.eat('+(') ? this.group() : [];
    const declaration = {
      content,
      children,
      omitsStart,
      omitsEnd,
      excluded,
      included,
      order: isSequence ? [...children] : undefined,
    };
    this.dtd.declaresElements = true;
    for (const type of names.map((name) => this.dtd.element(name)))
      if (type.content === undefined) Object.assign(type, declaration);
  }

  private attributeType(): AttributeType {
    const isNotation = this.eat('NOTATION');
    const choices = this.eat('(') ? this.group() : undefined;
    const word = choices === undefined ? this.next().toLowerCase() : '';
    const isList = LISTS.test(word);
    const single = isList ? compound('list', word.replace(/ies$/, 'y').replace(/s$/, '')) : word;
    const type = isNotation ? 'notation' : choices === undefined ? single : compound('nameof', listTerm(choices));
    const presence = this.words.at(-1)?.[0] === '#' ? this.next().slice(1).toLowerCase() : 'default';
    const value = presence === 'default' || presence === 'fixed' ? (this.literal() ?? this.next()) : undefined;
    return { type, isList, choices, presence, value };
  }

  private attributes(): void {
    const elements = this.names().map((name) => this.dtd.element(name));
    while (this.words.length > 0) {
      const name = this.folded(this.next());
      const attribute = this.attributeType();
      for (const element of elements.filter(({ attributes }) => !attributes.has(name))) {
        this.dtd.charge(name);
        this.listener.budget.pace();
        element.attributes.set(name, attribute);
        element.hasDefaults ||= attribute.value !== undefined;
      }
    }
  }
}
