// Events, and whole documents, as terms.
import { Known } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../../../core/views.js';
import type { Attribute, Event, Name, Value } from './events.js';
import type { Parser } from './parser.js';

const BYTES_PER_TEXT = 40;

/** How much to parse: `file`, `input`, `declaration`, or an `element` or the `content` at a depth. */
export interface Unit {
  readonly name: string;
  readonly depth: number;
}

export function completes({ kind, open }: Event, { name, depth }: Unit): boolean {
  if (kind === 'end') return name === 'element' ? open.depth === depth + 1 : name === 'content' && open.depth === depth;
  return kind === 'decl' && name === 'declaration';
}

export class TermMaker {
  /** The texts that were made do not count against the limit until the next safepoint. */
  private bytes = 0;

  constructor(
    private readonly engine: TermEngine,
    private readonly parser: Parser,
  ) {}

  name(name: Name): Cell {
    const { engine } = this;
    if (typeof name === 'string') return engine.atom(name);
    const space = engine.atom(name.space);
    const left = this.parser.settings.keep_prefix ? engine.compound('ns', [engine.atom(name.prefix), space]) : space;
    return engine.compound(':', [left, engine.atom(name.local)]);
  }

  private text(text: string, form: string): Cell {
    if (text.length > BYTES_PER_TEXT) this.engine.requireBytes((this.bytes += text.length));
    return form === 'string' ? this.engine.string(text) : this.engine.computedAtom(text);
  }

  private value(value: Value): Cell {
    if (typeof value === 'string') return this.text(value, this.parser.settings.attribute_value);
    return typeof value === 'number'
      ? this.engine.integer(value)
      : this.engine.list(value.map((item) => this.value(item)));
  }

  private attributes(attributes: readonly Attribute[] = []): Cell {
    const { engine } = this;
    return engine.list(attributes.map(({ name, value }) => engine.compound('=', [this.name(name), this.value(value)])));
  }

  /** A problem is `problem(Kind, Message, Line)`. */
  event({ kind, open, text, attributes, place }: Event): Cell {
    const { engine } = this;
    switch (kind) {
      case 'begin':
        return engine.compound(kind, [this.name(open.name), this.attributes(attributes)]);
      case 'end':
        return engine.compound(kind, [this.name(open.name)]);
      case 'xmlns':
        return engine.compound(kind, [
          text === '' ? Known.Nil : engine.atom(text),
          engine.atom(String(attributes?.[0].value)),
        ]);
      case 'cdata':
        return engine.compound(kind, [this.text(text, this.parser.settings.cdata)]);
      case 'sdata':
      case 'ndata':
      case 'pi':
      case 'decl':
        return engine.compound(kind, [this.text(text, 'atom')]);
      default:
        return engine.compound('problem', [
          engine.atom(kind),
          this.text(text, 'atom'),
          engine.integer(place?.line ?? 0),
        ]);
    }
  }

  /** The content of a unit, and the list of its problems. */
  document(unit: Unit): [Cell, Cell] {
    const { engine, parser } = this;
    // For each open element, its name, its attributes and its content so far; and where each starts.
    const cells: Cell[] = [];
    const starts: number[] = [];
    const problems: Cell[] = [];
    const close = (): void => {
      const start = starts.pop() as number;
      cells[start] = engine.compound('element', [
        cells[start],
        cells[start + 1],
        engine.list(cells, Known.Nil, start + 2),
      ]);
      cells.length = start + 1;
    };
    for (let event; (event = parser.next(unit.name !== 'input'));) {
      const { kind } = event;
      if (kind === 'begin') starts.push(cells.push(this.name(event.open.name), this.attributes(event.attributes)) - 2);
      else if (kind === 'cdata') cells.push(this.text(event.text, parser.settings.cdata));
      else if (kind === 'end') void (starts.length > 0 && close());
      else if (kind === 'pi' || kind === 'sdata' || kind === 'ndata') cells.push(this.event(event));
      else if (kind !== 'decl' && kind !== 'xmlns') problems.push(this.event(event));
      if (completes(event, unit)) break;
    }
    while (starts.length > 0) close();
    return [engine.list(cells), engine.list(problems)];
  }
}
