// The one way in which the playground makes elements. A string becomes a text node, so nothing is ever read as markup.

export type Child = Node | string | number | false | null | undefined | readonly Child[];

type Listeners = { [Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void };

/** `onclick` and its like are listeners. An attribute that is `false` or `undefined` is left out. */
export type Attributes = Listeners & Record<string, string | number | boolean | undefined | ((event: never) => void)>;

const nodesOf = (child: Child): (Node | string)[] => {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child === false || child === null || child === undefined) return [];
  return [child instanceof Node ? child : String(child)];
};

/** Replaces what an element holds. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  for (const node of nodesOf(children)) parent.append(node);
}

function furnish<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value as EventListener);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, children);
  return element;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => furnish(document.createElement(tag), attributes, children);

export const svg = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] =>
  furnish(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const button = (label: Child, onclick: () => void, attributes: Attributes = {}): HTMLButtonElement =>
  html('button', { type: 'button', onclick, ...attributes }, label);

/** An element of index.html. */
export const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;

export function download(name: string, text: string, type: string = 'text/plain'): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
