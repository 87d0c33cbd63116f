// The attributes of a start tag.
import { PLAIN_ATTRIBUTE } from './dtd.js';
import type { AttributeType, ElementType, Entity } from './dtd.js';
import type { Attribute, Value } from './events.js';
import { SWITCHES } from './html.js';
import { characterOf, REFERENCE } from './references.js';
import type { Structure } from './structure.js';

const ATTRIBUTE = /[\s/]*(?:([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?)?/y;
const SPECIAL = /[&\t\r\n]/;
const IN_VALUE = new RegExp(`${REFERENCE.source}|\\r\\n|[\\t\\r\\n]`, 'g');

export interface TagReader extends Structure {
  entityNamed(name: string, isClosed: boolean): Entity | undefined;
}

function expanded(parser: TagReader, raw: string): string {
  return parser.budget.expand(raw, IN_VALUE, ([whole, name, semicolon]) => {
    if (whole[0] !== '&') return { text: ' ', isMarkup: false };
    // In HTML, `?a=1&copy=2` has no reference.
    if (name === undefined || (semicolon === '' && name[0] !== '#' && parser.dtd.isHtml))
      return { text: whole, isMarkup: false };
    const entity = name[0] === '#' ? undefined : parser.entityNamed(name, semicolon !== '');
    return { text: entity?.text ?? characterOf(name) ?? whole, isMarkup: entity?.kind === 'markup' };
  });
}

function valueOf(parser: TagReader, raw: string, declared: AttributeType): Value {
  const text = SPECIAL.test(raw) ? expanded(parser, raw) : raw;
  if (declared.type === 'cdata') return text;
  const {
    case_sensitive_attributes: isSensitive = parser.isXml,
    case_preserving_attributes: isKept,
    number,
  } = parser.settings;
  const isNumber =
    number === 'integer' &&
    (declared.type === 'number' || (declared.isList && /number/.test(JSON.stringify(declared.type))));
  const token = (word: string): string | number =>
    isNumber && /^-?\d{1,15}$/.test(word) ? Number(word) : isSensitive || isKept ? word : word.toLowerCase();
  if (!declared.isList) return token(text.trim());
  return Array.from(text.matchAll(/\S+/g), ([word]) => (parser.budget.pace(), token(word)));
}

/** One that has only a word: a value that names its attribute, or a switch of HTML. */
function shortened(parser: TagReader, element: ElementType, word: string): Attribute | undefined {
  if (parser.dtd.isHtml && !parser.isXml) return { name: word, value: SWITCHES.has(word) ? word : '' };
  for (const [name, { choices }] of element.attributes) {
    parser.budget.pace();
    if (choices?.includes(word)) return { name, value: word };
  }
  parser.report('warning', `Element "${element.name}" has no attribute with value "${word}"`);
  return undefined;
}

/** `text` is the inside of the tag, whose quotes are balanced, and `at` is past the name. */
export function attributesIn(parser: TagReader, element: ElementType, text: string, at: number): Attribute[] {
  const { isXml, dtd } = parser;
  const attributes: Attribute[] = [];
  while (at < text.length) {
    parser.budget.pace();
    ATTRIBUTE.lastIndex = at;
    const [whole, word, double, single, bare] = ATTRIBUTE.exec(text) as RegExpExecArray;
    at += whole.length;
    if (word === undefined) {
      if (at++ < text.length) parser.report('error', `Bad attribute list in "${element.name}"`);
      continue;
    }
    const name = isXml ? word : word.toLowerCase();
    const raw = double ?? single ?? bare;
    if (raw === undefined) {
      const attribute = shortened(parser, element, name);
      if (attribute !== undefined) attributes.push(attribute);
      continue;
    }
    if (bare !== undefined && isXml)
      parser.report('warning', `Unquoted attribute in XML is not allowed, found "${name}="`);
    let declared = element.attributes.get(name);
    if (declared === undefined) {
      if (element.content !== undefined && !dtd.isHtml && !name.startsWith('xml'))
        parser.report('warning', `Element "${element.name}" has no attribute "${name}"`);
      dtd.charge(name);
      element.attributes.set(name, (declared = PLAIN_ATTRIBUTE));
    }
    attributes.push({ name, value: valueOf(parser, raw, declared) });
  }
  if (element.hasDefaults && parser.settings.defaults) {
    const given = new Set(attributes.map(({ name }) => name));
    for (const [name, declared] of element.attributes) {
      parser.budget.pace();
      if (declared.value !== undefined && !given.has(name))
        attributes.push({ name, value: valueOf(parser, declared.value, declared) });
    }
  }
  return attributes;
}
