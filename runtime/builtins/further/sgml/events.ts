// What the parser finds, and the settings that it goes by.
import type { ElementType } from './dtd.js';

export const DIALECTS = ['sgml', 'html', 'html4', 'html5', 'xhtml', 'xhtml5', 'xml', 'xmlns'];
export const SPACE_MODES = ['sgml', 'default', 'remove', 'preserve', 'strict'];

export class Settings {
  dialect = 'sgml';
  /** By default, that of the dialect. */
  space: string | undefined;
  shorttag: boolean | undefined;
  case_sensitive_attributes: boolean | undefined;
  case_preserving_attributes = false;
  defaults = true;
  qualify_attributes = false;
  keep_prefix = false;
  ignore_doctype = false;
  number = 'token';
  cdata = 'atom';
  attribute_value = 'atom';
  xml_no_ns = 'error';
  max_errors = 50;
  max_memory = 0;
}

export type Name = string | { readonly prefix: string; readonly space: string; readonly local: string };
export type Value = string | number | readonly (string | number)[];

export interface Attribute {
  name: Name;
  readonly value: Value;
}

/** An element that has been opened. The document is one too, at depth zero. */
export class Open {
  name: Name;
  readonly depth: number;
  hasContent = false;
  hasText = false;
  lastChild: string | undefined;
  /** The prefixes that it declares. */
  prefixes: string[] | undefined;
  /** What it or an element around it lets in, or keeps out, whatever the models say. */
  readonly exceptions: ReadonlyMap<string, boolean> | undefined;

  constructor(
    readonly type: ElementType,
    readonly parent: Open | undefined,
    public space: string | undefined,
  ) {
    this.name = type.name;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.exceptions = parent?.exceptions;
    const { included, excluded } = type;
    if (included.length + excluded.length === 0) return;
    const exceptions = (this.exceptions = new Map(this.exceptions));
    for (const name of included) exceptions.set(name, exceptions.get(name) ?? true);
    for (const name of excluded) exceptions.set(name, false);
  }
}

export interface Place {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** A `notice` is a warning about this parser and not the document. After `limit` or `syntax` comes nothing. */
export type Problem = 'error' | 'warning' | 'notice' | 'limit' | 'syntax';

export interface Event {
  readonly kind: 'begin' | 'end' | 'cdata' | 'sdata' | 'ndata' | 'pi' | 'decl' | 'xmlns' | Problem;
  /** The element that begins or ends, or that the rest is in. */
  readonly open: Open;
  readonly text: string;
  /** For `xmlns`, the one that declares it. */
  readonly attributes: readonly Attribute[] | undefined;
  /** Known for a problem, and for all while callbacks can ask. */
  readonly place: Place | undefined;
  readonly isOmitted: boolean;
}
