// What the parser knows of HTML: the elements, which of their tags may be left out, and the entities of HTML 4.
import { DeclarationReader } from './declarations.js';
import { Dtd } from './dtd.js';
import type { ElementType, Entity } from './dtd.js';
import { Budget } from './references.js';

const PHRASES = `a|abbr|audio|b|bdi|bdo|br|button|canvas|cite|code|command|data|datalist|del|dfn|em|embed|i|iframe|img|
  input|ins|kbd|keygen|label|map|mark|meter|noscript|object|output|progress|q|ruby|s|samp|script|select|small|span|
  strong|sub|sup|svg|textarea|time|u|var|video|wbr`;
const BLOCKS = `address|article|aside|blockquote|details|div|dl|fieldset|figure|footer|form|h1|h2|h3|h4|h5|h6|header|
  hgroup|hr|menu|nav|ol|p|pre|section|style|table|ul`;
const INLINE = `(#PCDATA|${PHRASES})*`;
const FLOW = `(#PCDATA|${PHRASES}|${BLOCKS}|area|caption|figcaption|legend|param|rp|rt|source|summary|track)*`;

/** The first declaration of an element counts. */
const HTML_DTD = `
<!ELEMENT html O O (head,body)>
<!ELEMENT head O O (title|base|link|meta|noscript|script|style)*>
<!ELEMENT body O O ${FLOW}>
<!ELEMENT (area|base|br|col|embed|hr|img|input|keygen|link|meta|param|source|track|wbr) - O EMPTY>
<!ELEMENT (script|style|textarea) - - CDATA>
<!ELEMENT title - - (#PCDATA)>
<!ELEMENT (p|dt) - O ${INLINE}>
<!ELEMENT (li|td|th) - O ${FLOW}>
<!ELEMENT (ol|ul) - - (li)*>
<!ELEMENT dl - O (dt|dd)*>
<!ELEMENT table - - (caption|col|colgroup|thead|tbody|tfoot|tr)*>
<!ELEMENT colgroup - - (col)*>
<!ELEMENT (thead|tbody) - O (tr)*>
<!ELEMENT tfoot - - (tr)*>
<!ELEMENT tr - O (td|th)*>
<!ELEMENT (select|optgroup) - - (optgroup|option)*>
<!ELEMENT datalist - - (#PCDATA|option)*>
<!ELEMENT option - O (#PCDATA)>
<!ELEMENT hgroup - - (h1|h2|h3|h4|h5|h6)*>
<!ELEMENT (${PHRASES}|${BLOCKS}|caption|dd|figcaption|legend|rp|rt|summary) - - ${FLOW}>`;

/** Those whose value is their name, when they have none. */
export const SWITCHES = new Set(
  `async autofocus autoplay checked compact controls declare default defer disabled formnovalidate hidden ismap loop
  multiple muted nohref noresize noshade novalidate nowrap open readonly required reversed selected`.split(/\s+/),
);

/** In the order of their codes. A number gives the code of the next. */
const ENTITIES = `34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg
macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute
Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute
Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring
aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide
oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732
tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau
Upsilon Phi Chi Psi Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi
rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp 8201 thinsp 8204 zwnj zwj
lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8240
permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482
trade 8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part
exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 radic 8733 prop infin 8736
ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub
8838 sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz
9824 spades 9827 clubs 9829 hearts diams`;

export function htmlEntities(): Map<string, string> {
  const entities = new Map<string, string>();
  let code = 0;
  for (const word of ENTITIES.split(/\s+/)) {
    if (/^\d/.test(word)) code = Number(word);
    else entities.set(word, String.fromCharCode(code++));
  }
  return entities;
}

let knownEntities: (readonly [string, Entity])[] | undefined;
/** Read once. The children of a declared element never change, so all documents share them. */
let knownElements: ElementType[] | undefined;

/** XHTML leaves no tag out, and needs only the entities. */
export function learnHtml(dtd: Dtd, isXml: boolean): void {
  if (dtd.isHtml) return;
  dtd.isHtml = true;
  knownEntities ??= Array.from(htmlEntities(), ([name, text]) => [name, { kind: 'cdata', text }]);
  for (const [name, entity] of knownEntities) dtd.define(dtd.entities, name, entity);
  if (isXml || dtd.declaresElements) return;
  if (knownElements === undefined) {
    const model = new Dtd(dtd.engine, 'html');
    new DeclarationReader(model, { budget: new Budget(dtd.engine), isXml, report() {}, declared() {} }).read(HTML_DTD);
    knownElements = [...model.elements.values()];
    model.free();
  }
  for (const { name, content, children, order, omitsStart, omitsEnd } of knownElements)
    Object.assign(dtd.element(name), { content, children, order, omitsStart, omitsEnd });
  dtd.declaresElements = true;
}
