// A document type: what was declared, and what was learnt from documents about the rest.
import type { Term } from '../../../../vm/code/term.js';
import type { TermEngine } from '../../../core/views.js';
import { compound, listTerm, Variable } from '../../kit.js';

export const TEXT = '#pcdata';
const BYTES_PER_ENTRY = 200;

export interface AttributeType {
  /** As dtd_property/2 gives it. */
  readonly type: Term;
  readonly isList: boolean;
  readonly choices: readonly string[] | undefined;
  /** `implied`, `required` and their like, or `default` or `fixed`, which have a value. */
  readonly presence: string;
  readonly value: string | undefined;
}

export const PLAIN_ATTRIBUTE: AttributeType = {
  type: 'cdata',
  isList: false,
  choices: undefined,
  presence: 'implied',
  value: undefined,
};

export class ElementType {
  /** `empty`, `cdata`, `rcdata`, `any` or a model. Undefined if the element is not declared. */
  content: Term | undefined;
  /** The names in the model, and `TEXT`. Without a declaration, those that were met. */
  children = new Set<string>();
  /** The names of a model that is a sequence. */
  order: readonly string[] | undefined;
  excluded: readonly string[] = [];
  included: readonly string[] = [];
  omitsStart = false;
  omitsEnd = false;
  hasDefaults = false;
  readonly attributes = new Map<string, AttributeType>();

  constructor(readonly name: string) {}
}

export interface Entity {
  /** `markup` is parsed, `cdata` is not, and the others are reported under their names. */
  readonly kind: 'markup' | 'cdata' | 'sdata' | 'ndata' | 'pi' | 'external';
  readonly text: string;
  readonly publicId?: string;
}

export const joinedBy = (operator: string, terms: readonly Term[]): Term =>
  terms.reduceRight((right, left) => compound(operator, left, right));

export class Dtd {
  readonly elements = new Map<string, ElementType>();
  readonly entities = new Map<string, Entity>();
  readonly parameters = new Map<string, Entity>();
  readonly notations = new Map<string, Term[]>();
  declaresElements = false;
  isHtml = false;
  private bytes = 0;

  constructor(
    readonly engine: TermEngine,
    public doctype: string | undefined,
  ) {
    this.charge('');
  }

  /** For one more entry. */
  charge(text: string, count: number = 1): void {
    const bytes = count * BYTES_PER_ENTRY + 2 * text.length;
    this.engine.charge(bytes);
    this.bytes += bytes;
  }

  free(): void {
    this.engine.charge(-this.bytes);
    this.bytes = 0;
  }

  element(name: string): ElementType {
    let type = this.elements.get(name);
    if (type === undefined) {
      this.charge(name, 3);
      this.elements.set(name, (type = new ElementType(name)));
    }
    return type;
  }

  /** The first definition counts. */
  define(table: Map<string, Entity>, name: string, entity: Entity): void {
    if (table.has(name)) return;
    this.charge(name + entity.text);
    table.set(name, entity);
  }

  /** Those of dtd_property/2 with a name, and with a first argument if that is known. */
  *properties(name: string, key: string | undefined): Generator<Term> {
    const entries = <Value>(map: Map<string, Value>): [string, Value][] =>
      key === undefined ? [...map] : map.has(key) ? [[key, map.get(key) as Value]] : [];
    if (name === 'doctype' && this.doctype !== undefined) yield compound(name, this.doctype);
    if (name === 'elements' || name === 'entities' || name === 'notations')
      yield compound(name, listTerm([...this[name].keys()].reverse()));
    if (name === 'notation') for (const [own, ids] of entries(this.notations)) yield compound(name, own, listTerm(ids));
    if (name === 'entity')
      for (const [own, entity] of entries(this.entities)) yield compound(name, own, entityTerm(entity));
    for (const [own, type] of /^(element|attributes?)$/.test(name) ? entries(this.elements) : []) {
      if (name === 'element')
        yield compound(name, own, compound('omit', String(type.omitsStart), String(type.omitsEnd)), modelOf(type));
      else if (name === 'attributes') yield compound(name, own, listTerm([...type.attributes.keys()]));
      else {
        for (const [attribute, { type: kind, presence, value }] of type.attributes)
          yield compound(name, own, attribute, kind, value === undefined ? presence : compound(presence, value));
      }
    }
  }
}

function modelOf({ content, children }: ElementType): Term {
  return content ?? (children.size === 0 ? 'empty' : compound('*', joinedBy('|', [...children])));
}

function entityTerm({ kind, text, publicId }: Entity): Term {
  if (kind === 'cdata') return text;
  if (kind !== 'external') return compound(kind === 'markup' ? 'sgml' : kind, text);
  return publicId === undefined ? compound('system', text) : compound('public', publicId, text || new Variable());
}
