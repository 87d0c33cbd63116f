// From tags and text to events: omitted tags, white space and namespaces. A model says which children an element may
// have; their order and number are not checked.
import type { IoEngine } from '../../../core/views.js';
import { requireTextRoom, resourceError } from '../../kit.js';
import { replaceEach } from '../common/text.js';
import { ElementType, TEXT } from './dtd.js';
import type { Dtd } from './dtd.js';
import { Open, Settings, SPACE_MODES } from './events.js';
import type { Attribute, Event, Name, Place } from './events.js';
import { Budget, tooMuch } from './references.js';

const MAX_DEPTH = 100_000;
const MAX_INFERRED_TAGS = 4;
const BYTES_PER_EVENT = 150;
const BRIEF = 25;
const NOT_BLANK = /[^ \t\r\n]/;

export abstract class Structure {
  readonly settings = new Settings();
  readonly budget: Budget;
  /** For each prefix, its addresses, with the innermost last. */
  readonly namespaces = new Map<string, string[]>();
  open = new Open(new ElementType(''), undefined, undefined);
  isXml = false;
  /** Every event gets its place. */
  isWatched = false;
  isQuiet = false;
  errors = 0;
  protected queue: Event[] = [];
  protected isStopped = false;
  private pending = '';

  constructor(
    protected readonly engine: IoEngine,
    public dtd: Dtd,
  ) {
    this.budget = new Budget(engine);
  }

  abstract get place(): Place;

  get space(): string {
    return this.open.space ?? this.settings.space ?? (this.isXml ? 'preserve' : 'sgml');
  }

  protected emit(
    kind: Event['kind'],
    text: string,
    attributes?: readonly Attribute[],
    isOmitted: boolean = false,
  ): void {
    const place = this.isWatched ? this.place : undefined;
    if (this.queue.push({ kind, open: this.open, text, attributes, place, isOmitted }) % 1024 === 0)
      this.engine.requireBytes(BYTES_PER_EVENT * this.queue.length);
  }

  report(severity: 'error' | 'warning' | 'notice', text: string): void {
    const most = this.settings.max_errors;
    const add = (kind: Event['kind']): void => {
      this.engine.requireBytes(BYTES_PER_EVENT * this.queue.length);
      this.queue.push({ kind, open: this.open, text, attributes: undefined, place: this.place, isOmitted: false });
    };
    if (this.isStopped) return;
    const isFatal = severity !== 'notice' && most === 0;
    if (!this.isQuiet && !isFatal) add(severity);
    this.isStopped = isFatal || (severity === 'error' && ++this.errors > most && most > 0);
    if (this.isStopped) add(isFatal ? 'syntax' : 'limit');
  }

  declared(text: string): void {
    if (this.isWatched) this.emit('decl', text);
  }

  protected addText(text: string): void {
    const length = this.pending.length + text.length;
    if (this.settings.max_memory > 0 && length > this.settings.max_memory) throw resourceError('memory');
    if (this.pending !== '') requireTextRoom(this.engine, length);
    this.pending += text;
  }

  private accepts({ type, exceptions }: Open, name: string): boolean {
    if (type.content === undefined) return false;
    return exceptions?.get(name) ?? (type.children.has(name) || /^(any|r?cdata)$/.test(String(type.content)));
  }

  /** The elements without start tags that would lead to a place for a child. */
  private inferred(
    type: ElementType,
    lastChild: string | undefined,
    name: string,
    depth: number,
  ): ElementType[] | undefined {
    const { order, children } = type;
    for (const child of order === undefined ? children : [order[order.indexOf(lastChild as string) + 1]]) {
      this.budget.pace();
      const inner = this.dtd.elements.get(child);
      if (inner?.omitsStart !== true) continue;
      if (inner.children.has(name)) return [inner];
      const path = depth < MAX_INFERRED_TAGS ? this.inferred(inner, undefined, name, depth + 1) : undefined;
      if (path !== undefined) return [inner, ...path];
    }
    return undefined;
  }

  /** The innermost element that can take a child, given the tags that may be left out. */
  private placeFor(name: string): [Open, ElementType[]] | undefined {
    for (let open = this.open; ; open = open.parent as Open) {
      this.budget.pace();
      const path = this.accepts(open, name) ? [] : this.inferred(open.type, open.lastChild, name, 1);
      if (path !== undefined) return [open, path];
      if (!open.type.omitsEnd) return undefined;
    }
  }

  private openRoot(name: string): void {
    const { doctype = name, elements } = this.dtd;
    const root = elements.get(doctype);
    if (this.open.depth === 0 && this.expectsRoot && doctype !== name && root?.omitsStart === true)
      this.push(root, [], true);
  }

  /** A DOCTYPE has been read, and no element since. */
  protected expectsRoot = false;

  /** Opens and closes what the omitted tags would. False if the child has no place. */
  private makeRoom(name: string): boolean {
    this.openRoot(name);
    if (this.open.type.content === undefined || this.accepts(this.open, name)) return true;
    const [parent, path] = this.placeFor(name) ?? [];
    if (path === undefined) return false;
    while (this.open !== parent) this.pop(true);
    for (const type of path) this.push(type, [], true);
    return true;
  }

  protected flushText(isLast: boolean): void {
    let text = this.pending;
    if (text === '') return;
    this.pending = '';
    const { space } = this;
    const isKept = space === 'preserve' || space === 'strict';
    if (NOT_BLANK.test(text)) {
      if (!this.makeRoom(TEXT) || (this.open.depth === 0 && this.isXml))
        this.report(
          'warning',
          `#PCDATA ("${text.length > BRIEF ? `${text.slice(0, BRIEF)} ...` : text}") not allowed here`,
        );
      this.open.hasText = true;
    } else {
      const { type, depth } = this.open;
      if (
        type.content === undefined
          ? depth === 0 || !(isKept || type.children.has(TEXT))
          : !this.accepts(this.open, TEXT)
      )
        return;
    }
    if (!isKept) {
      if (!this.open.hasContent && text[0] === '\n') text = text.slice(1);
      if (isLast && text.endsWith('\n')) text = text.slice(0, -1);
      if (space !== 'sgml') text = replaceEach(this.engine, text, /[ \t\r\n]{2,}|[\t\r\n]/g, () => ' ');
      if (space === 'remove') text = text.slice(Number(text[0] === ' '), text.endsWith(' ') ? -1 : undefined);
    }
    if (text !== '') this.addContent('cdata', text);
  }

  protected addContent(kind: Event['kind'], text: string): void {
    this.flushText(false);
    this.open.hasContent = true;
    this.emit(kind, text);
  }

  protected begin(type: ElementType, attributes: Attribute[]): void {
    const { name, content } = type;
    const { open } = this;
    const closes =
      open.type.omitsEnd && content !== undefined && !this.accepts(open, name) && this.placeFor(name)?.[0].depth;
    this.flushText(typeof closes === 'number' && closes < open.depth);
    if (content === undefined && this.dtd.declaresElements && !this.dtd.isHtml)
      this.report('error', `Element "${name}" does not exist`);
    if (content === undefined) this.openRoot(name);
    else if (!this.makeRoom(name)) this.report('warning', `Element "${name}" not allowed here`);
    this.push(type, attributes, false);
  }

  private learn(type: ElementType, child: string): void {
    if (type.content !== undefined || type.children.has(child)) return;
    this.dtd.charge('');
    type.children.add(child);
  }

  private push(type: ElementType, attributes: Attribute[], isOmitted: boolean): void {
    const parent = this.open;
    if (parent.depth >= MAX_DEPTH) throw tooMuch('nested_elements', `elements are nested over ${MAX_DEPTH} deep`);
    this.expectsRoot = false;
    parent.hasContent = true;
    parent.lastChild = type.name;
    if (parent.depth > 0) this.learn(parent.type, type.name);
    const open = (this.open = new Open(type, parent, parent.space));
    for (const { name, value } of attributes)
      if (name === 'xml:space' && SPACE_MODES.includes(value as string)) open.space = value as string;
    if (this.settings.dialect === 'xmlns') this.qualify(open, attributes);
    this.emit('begin', '', attributes, isOmitted);
  }

  bind(prefix: string, address: string): void {
    const addresses = this.namespaces.get(prefix);
    if (addresses === undefined) this.namespaces.set(prefix, [address]);
    else addresses.push(address);
  }

  private qualify(open: Open, attributes: Attribute[]): void {
    for (const attribute of attributes) {
      const name = attribute.name as string;
      if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
      (open.prefixes ??= []).push(name.slice(6));
      this.bind(name.slice(6), String(attribute.value));
      if (this.isWatched) this.emit('xmlns', name.slice(6), [attribute]);
    }
    const own = (open.name = this.qualified(open.type.name, true));
    for (const attribute of attributes) {
      const name = this.qualified(attribute.name as string, false);
      const inherits =
        this.settings.qualify_attributes && typeof name === 'string' && name !== 'xmlns' && typeof own !== 'string';
      attribute.name = inherits ? { ...own, local: name } : name;
    }
  }

  private qualified(name: string, isElement: boolean): Name {
    const colon = name.indexOf(':');
    if (colon <= 0 && !isElement) return name;
    const [prefix, local] = [name.slice(0, Math.max(0, colon)), name.slice(colon + 1)];
    const space = this.namespaces.get(prefix)?.at(-1);
    if (space) return { prefix, space, local };
    if (prefix === '') return name;
    if (!prefix.startsWith('xml') && this.settings.xml_no_ns !== 'quiet')
      this.report('error', `namespace "${prefix}" does not exist`);
    return { prefix: '', space: prefix, local };
  }

  protected pop(isOmitted: boolean): void {
    const { type, hasText, prefixes, parent } = this.open;
    if (isOmitted && !type.omitsEnd) this.report('warning', `Inserted omitted end-tag for "${type.name}"`);
    if (hasText) this.learn(type, TEXT);
    this.emit('end', '', undefined, isOmitted);
    for (const prefix of prefixes ?? []) {
      const addresses = this.namespaces.get(prefix) as string[];
      addresses.pop();
      if (addresses.length === 0) this.namespaces.delete(prefix);
    }
    this.open = parent as Open;
  }

  protected end(name: string): void {
    let closed = this.open;
    for (; closed.parent !== undefined && closed.type.name !== name; closed = closed.parent) this.budget.pace();
    if (closed.depth === 0) return this.report('warning', `Ignored end-tag for "${name}" which is not open`);
    this.flushText(true);
    while (this.open.depth > closed.depth) this.pop(true);
    if (this.open === closed) this.pop(false);
  }

  protected closeAll(): void {
    this.flushText(true);
    while (this.open.depth > 0) this.pop(true);
  }
}
