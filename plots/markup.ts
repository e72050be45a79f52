// HTML and SVG as text. Whatever is given as a string is escaped, so users' text stays text.
export class Markup {
  constructor(readonly source: string) {}
}

export type Child = Markup | string | number | false | undefined | readonly Child[];
type Attributes = Record<string, string | number | boolean | undefined>;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function sourceOf(child: Child): string {
  if (Array.isArray(child)) return child.map(sourceOf).join("");
  if (child === false || child === undefined) return "";
  return child instanceof Markup ? child.source : escaped(String(child));
}

export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): Markup {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  const written = given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join("");
  return new Markup(`<${name}${written}>${sourceOf(children)}</${name}>`);
}
