// The parsers and document types that a program holds, and their properties.
import type { Term } from '../../../../vm/code/term.js';
import { isSmallInteger, isVariable, smallValue } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../../core/views.js';
import { asAtom, asInteger, asText, compound, domainError, existenceError, expected, held } from '../../kit.js';
import { listTerm, optionsIn, orThrow, Variable } from '../../kit.js';
import type { Dtd } from './dtd.js';
import { DIALECTS, SPACE_MODES } from './events.js';
import type { Parser } from './parser.js';

export class Handles<Value> {
  private readonly byId = new Map<number, Value>();
  private nextId = 0;

  constructor(
    private readonly engine: IoEngine,
    private readonly name: string,
    private readonly arity: number,
  ) {}

  add(value: Value): number {
    this.byId.set(this.nextId, value);
    return this.nextId++;
  }

  private idOf(cell: Cell): number {
    const { engine, name } = this;
    if (!engine.hasFunctor(cell, name, this.arity) || !isSmallInteger(engine.arg(cell, 0))) throw expected(name, cell);
    return smallValue(engine.arg(cell, 0));
  }

  get(cell: Cell): Value {
    const value = this.byId.get(this.idOf(cell));
    if (value === undefined) throw existenceError(this.name, held(cell));
    return value;
  }

  remove(cell: Cell): Value {
    const value = this.get(cell);
    this.byId.delete(this.idOf(cell));
    return value;
  }
}

export interface HeldParser {
  readonly parser: Parser;
  /** Its handle is made when it is first asked for. Until then, the type is freed with the parser. */
  dtdId: number | undefined;
  file: string | undefined;
  /** Where the next source starts. */
  line: number | undefined;
  offset: number | undefined;
}

export class Markup {
  readonly parsers: Handles<HeldParser>;
  readonly dtds: Handles<Dtd>;

  constructor(engine: IoEngine) {
    this.parsers = new Handles(engine, 'sgml_parser', 1);
    this.dtds = new Handles(engine, 'dtd', 2);
  }
}

const SWITCHES =
  /^(shorttag|case_(sensitive|preserving)_attributes|defaults|qualify_attributes|keep_prefix|ignore_doctype)$/;
const CHOICES = new Map([
  ['space', SPACE_MODES],
  ['number', ['token', 'integer']],
  ['cdata', ['atom', 'string']],
  ['attribute_value', ['atom', 'string']],
  ['xml_no_ns', ['error', 'quiet']],
]);

/** False if there is no such property. */
export function setProperty(engine: IoEngine, holder: HeldParser, cell: Cell): boolean {
  const { parser } = holder;
  const textAt = (position: number): string => orThrow(asText(engine, engine.arg(cell, position)));
  if (engine.hasFunctor(cell, 'xmlns', 2)) parser.bind(textAt(0), textAt(1));
  else if (engine.hasFunctor(cell, 'entity', 2)) {
    parser.dtd.entities.delete(textAt(0));
    parser.dtd.define(parser.dtd.entities, textAt(0), { kind: 'cdata', text: textAt(1) });
  } else if (engine.arityOf(cell) !== 1) return false;
  else {
    const [option] = optionsIn(engine, engine.list([cell]), 'sgml_parser_option');
    const { name, value } = option;
    const choices = CHOICES.get(name);
    if (choices !== undefined) Object.assign(parser.settings, { [name]: option.oneOf(choices) });
    else if (SWITCHES.test(name)) Object.assign(parser.settings, { [name]: option.boolean() });
    else if (name === 'max_errors' || name === 'max_memory') parser.settings[name] = option.integer();
    else if (name === 'dialect') {
      if (!DIALECTS.includes(option.atom())) throw domainError('sgml_dialect', option.atom());
      parser.setDialect(option.atom());
    } else if (name === 'file') Object.assign(holder, { file: textAt(0), line: 1 });
    else if (name === 'line') holder.line = orThrow(asInteger(engine, value)) | 0;
    else if (name === 'charpos') holder.offset = orThrow(asInteger(engine, value)) % Number.MAX_SAFE_INTEGER;
    else if (name === 'xmlns') parser.bind('', textAt(0));
    else if (name === 'doctype') parser.dtd.doctype = isVariable(value) ? undefined : orThrow(asAtom(engine, value));
    else if (name === 'system_entities') option.supportedOnlyAs('false', 'set_sgml_parser/2');
    // No message gives a column.
    else return name === 'linepos';
  }
  return true;
}

/** The arguments of a property that `Name/Arity` names. None if it has no value, and undefined if there is no such. */
export function propertyOf(markup: Markup, holder: HeldParser, key: string): Term[] | undefined {
  const { parser, file, line = 0, offset = 0 } = holder;
  const { event, dtd } = parser;
  const place = event?.place ?? { line, start: offset, end: offset };
  const open = event?.open ?? parser.open;
  switch (key) {
    case 'file/1':
      return file === undefined ? [] : [file];
    case 'line/1':
      return [place.line];
    case 'charpos/1':
      return [place.start];
    case 'charpos/2':
      return [place.start, place.end];
    case 'source/1':
      return parser.stream === undefined ? [] : [parser.stream.term];
    case 'dialect/1':
      return [parser.settings.dialect];
    case 'event_class/1':
      return [event?.isOmitted ? 'omitted' : 'explicit'];
    case 'doctype/1':
      return [dtd.doctype ?? new Variable()];
    case 'dtd/1':
      return [compound('dtd', (holder.dtdId ??= markup.dtds.add(dtd)), dtd.doctype ?? new Variable())];
    case 'context/1': {
      const names: Term[] = [];
      for (let each = open; each.parent !== undefined; each = each.parent) names.push(each.type.name);
      return [listTerm(names)];
    }
    case 'allowed/1':
      return [
        listTerm(
          parser.open.depth > 0 ? [...parser.open.type.children] : dtd.doctype === undefined ? [] : [dtd.doctype],
        ),
      ];
    default:
      return undefined;
  }
}
