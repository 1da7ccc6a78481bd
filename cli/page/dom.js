// Making elements. Strings become text nodes and nothing parses markup, so a model's text is only ever text.

/** @typedef {Node | string | null | false} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {E}
 */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} [children]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function html(tag, attributes = {}, children = []) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} [children]
 * @returns {SVGElementTagNameMap[Tag]}
 */
export function svg(tag, attributes = {}, children = []) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Replaces the children. If one of them had the focus, its successor with the same `data-key` gets it.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  const focused = document.activeElement;
  const key = element.contains(focused) ? focused?.getAttribute("data-key") : null;
  const content = document.createDocumentFragment();
  for (const child of children) if (child) content.append(child);
  element.replaceChildren(content);
  const heir = key ? element.querySelector(`[data-key="${CSS.escape(key)}"]`) : null;
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
export function button(attributes, children, act) {
  const element = html("button", { type: "button", ...attributes }, children);
  element.addEventListener("click", act);
  return element;
}

/**
 * @param {string} name Its class.
 * @param {Child[]} heading
 * @param {Child[]} body
 * @returns {HTMLElement}
 */
export function panel(name, heading, body) {
  return html("section", { class: `panel ${name}`, "aria-label": name }, [html("header", {}, heading), ...body]);
}

/**
 * @param {Record<string, boolean | undefined>} wanted
 * @returns {string}
 */
export function classes(wanted) {
  return Object.keys(wanted)
    .filter((name) => wanted[name])
    .join(" ");
}

/** The width of a character in the diagrams' two sizes, in pixels. */
export const glyphWidth = 7.25;
export const smallGlyph = 6.05;

/**
 * A text of a diagram, cut to fit, with the whole as its tooltip.
 * @param {string} text
 * @param {number} room In pixels.
 * @param {Attributes} attributes
 * @param {number} [glyph]
 * @returns {SVGTextElement}
 */
export function caption(text, room, attributes, glyph = glyphWidth) {
  const characters = Array.from(text);
  const most = Math.max(1, Math.floor(room / glyph));
  if (characters.length <= most) return svg("text", attributes, [text]);
  return svg("text", attributes, [characters.slice(0, most - 1).join("") + "…", svg("title", {}, [text])]);
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
