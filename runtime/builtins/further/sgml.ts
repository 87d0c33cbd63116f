// The primitives of library(sgml).
import { isAtom, isVariable } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../core/engine.js';
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asInteger, compound, domainError, existenceError, expected, held, orThrow } from '../kit.js';
import { OutputStream, requireTextRoom, streamsOf, syntaxError, toHeap, unifyStream } from '../kit.js';
import { DeclarationReader } from './sgml/declarations.js';
import { Dtd } from './sgml/dtd.js';
import { Markup, propertyOf, setProperty } from './sgml/handles.js';
import type { HeldParser } from './sgml/handles.js';
import { learnHtml } from './sgml/html.js';
import { LEXICAL } from './sgml/lexical.js';
import { Parser } from './sgml/parser.js';
import { Budget } from './sgml/references.js';
import { completes, TermMaker } from './sgml/terms.js';
import type { Unit } from './sgml/terms.js';

/** What is written to it is read as declarations when it is closed. */
class DtdOutput extends OutputStream {
  private text = '';

  constructor(
    private readonly engine: IoEngine,
    private readonly dtd: Dtd,
    private readonly isXml: boolean,
  ) {
    super();
  }

  protected send(text: string): void {
    requireTextRoom(this.engine, this.text.length + text.length);
    this.text += text;
  }

  override close(): void {
    const { engine, isXml } = this;
    const report = (severity: string, text: string): void => {
      if (severity === 'error') throw syntaxError(text);
      engine.report({ severity: 'warning', text });
    };
    const budget = new Budget(engine);
    budget.earn(this.text.length);
    new DeclarationReader(this.dtd, { budget, isXml, report, declared(): void {} }).read(this.text);
  }
}

const heldParser = (engine: Engine, handle: Cell): HeldParser => engine.state(Markup).parsers.get(handle);
const dtdOf = (engine: Engine, handle: Cell): Dtd => engine.state(Markup).dtds.get(handle);

/** One whose source is still open. */
function reading(engine: Engine, handle: Cell): Parser {
  const { parser } = heldParser(engine, handle);
  const { stream } = parser;
  if (stream === undefined) throw existenceError('option', 'source');
  if (!streamsOf(engine).open.has(stream.id)) throw existenceError('stream', stream.term);
  return parser;
}

function unitIn(engine: Engine, cell: Cell): Unit {
  return { name: engine.text(engine.arg(cell, 0)), depth: orThrow(asInteger(engine, engine.arg(cell, 1))) };
}

export const BUILTINS: Builtins = {
  ...LEXICAL,

  '$new_dtd/3': (engine, doctype, kind, id) => {
    const dtd = new Dtd(engine, orThrow(asAtom(engine, doctype)));
    if (engine.text(kind) === 'html') learnHtml(dtd, false);
    return engine.unify(id, engine.integer(engine.state(Markup).dtds.add(dtd)));
  },
  '$free_dtd/1': (engine, handle) => (engine.state(Markup).dtds.remove(handle).free(), true),
  '$open_dtd/3': (engine, handle, dialect, target) => {
    const stream = new DtdOutput(engine, dtdOf(engine, handle), orThrow(asAtom(engine, dialect)).startsWith('x'));
    return unifyStream(engine, target, streamsOf(engine).add(stream));
  },
  '$dtd_properties/4': (engine, handle, name, key, list) => {
    const found = dtdOf(engine, handle).properties(engine.text(name), isAtom(key) ? engine.text(key) : undefined);
    return engine.unify(list, engine.list(Array.from(found, (property) => toHeap(engine, property))));
  },
  // Name-Content for each that is declared `empty` or `cdata`.
  '$special_elements/2': (engine, handle, list) => {
    const special = [...dtdOf(engine, handle).elements.values()].flatMap(({ name, content }) =>
      content === 'empty' || content === 'cdata' ? [toHeap(engine, compound('-', name, content))] : [],
    );
    return engine.unify(list, engine.list(special));
  },

  '$new_sgml_parser/2': (engine, handle, id) => {
    const isOwn = isVariable(handle);
    const parser = new Parser(engine, isOwn ? new Dtd(engine, undefined) : dtdOf(engine, handle));
    const dtdId = isOwn ? undefined : orThrow(asInteger(engine, engine.arg(handle, 0)));
    const holder = { parser, dtdId, file: undefined, line: undefined, offset: undefined };
    return engine.unify(id, engine.integer(engine.state(Markup).parsers.add(holder)));
  },
  '$free_sgml_parser/1': (engine, handle) => {
    const { parser, dtdId } = engine.state(Markup).parsers.remove(handle);
    if (dtdId === undefined) parser.dtd.free();
    return true;
  },
  '$set_sgml_parser/2': (engine, handle, option) => setProperty(engine, heldParser(engine, handle), option),
  '$get_sgml_parser/2': (engine, handle, option) => {
    const holder = heldParser(engine, handle);
    if (engine.arityOf(option) <= 0) return expected('compound', option);
    const name = engine.nameOf(option);
    const args = propertyOf(engine.state(Markup), holder, `${name}/${engine.arityOf(option)}`);
    if (args === undefined) return domainError('parser_option', held(option));
    return args.length > 0 && engine.unify(option, toHeap(engine, compound(name, ...args)));
  },

  // The kind is `bytes` for a stream that was binary, `file` for one whose encoding was not given, or else `text`.
  '$sgml_source/3': (engine, handle, source, kind) => {
    const holder = heldParser(engine, handle);
    const { parser, line, offset } = holder;
    const stream = (parser.stream = streamsOf(engine).inputAt(source));
    parser.countsBytes = engine.text(kind) === 'bytes';
    parser.choosesEncoding = engine.text(kind) !== 'text';
    const { position } = stream;
    parser.lineShift = line === undefined ? 0 : line - position.line;
    parser.offsetShift =
      offset === undefined ? 0 : offset - (parser.countsBytes ? position.bytes : position.characters);
    parser.restart();
    return true;
  },

  // Says whether there are callbacks and whether problems are wanted, and gives the depth of the last event.
  '$sgml_listen/4': (engine, handle, isWatched, isQuiet, depth) => {
    const parser = reading(engine, handle);
    parser.isWatched = engine.text(isWatched) === 'true';
    parser.isQuiet = engine.text(isQuiet) === 'true';
    const { kind, open } = parser.event ?? { open: parser.open };
    return engine.unify(depth, engine.integer(open.depth - Number(kind === 'end')));
  },

  // Passes over the kinds of event that an atom names, unless one ends the unit. Fails at the end of the input.
  '$sgml_event/5': (engine, handle, cell, ignored, result, isLast) => {
    const [parser, unit, kinds] = [reading(engine, handle), unitIn(engine, cell), engine.text(ignored)];
    let event;
    do event = parser.next(unit.name !== 'input');
    while (event !== undefined && kinds.includes(event.kind) && !completes(event, unit));
    if (event === undefined) return false;
    const term = new TermMaker(engine, parser).event(event);
    return engine.unify(result, term) && engine.unify(isLast, engine.atom(String(completes(event, unit))));
  },

  '$sgml_document/4': (engine, handle, unit, content, problems) => {
    const [nodes, found] = new TermMaker(engine, reading(engine, handle)).document(unitIn(engine, unit));
    return engine.unify(content, nodes) && engine.unify(problems, found);
  },
};
