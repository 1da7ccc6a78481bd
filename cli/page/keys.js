// The keyboard, and the dialog that lists its keys.
import { button, html } from "./dom.js";

/** @typedef {{keys: string[], shown: string, meaning: string, act: (key: string) => void}} Shortcut */

/**
 * Whether the focused control has a use of its own for this key.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function belongsToControl({ target, key }) {
  if (target instanceof HTMLSelectElement) return key !== "ArrowLeft" && key !== "ArrowRight";
  if (target instanceof HTMLInputElement) return target.type === "text";
  // These scroll the source and the state.
  const scrolls = ["ArrowUp", "ArrowDown", "PageUp", "PageDown"].includes(key);
  return scrolls && target instanceof Element && target.closest(".source, .state") !== null;
}

/**
 * @param {Shortcut[]} shortcuts
 * @returns {HTMLElement} A button that lists them.
 */
export function bindKeys(shortcuts) {
  const rows = shortcuts.flatMap(({ shown, meaning }) => [
    html("dt", {}, [html("kbd", {}, [shown])]),
    html("dd", {}, [meaning]),
  ]);
  const dialog = html("dialog", { "aria-label": "Keys" }, [html("h2", {}, ["Keys"]), html("dl", {}, rows)]);
  dialog.append(button({}, ["Close"], () => dialog.close()));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target instanceof HTMLInputElement) event.target.blur();
    if (event.ctrlKey || event.metaKey || event.altKey || dialog.open || belongsToControl(event)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
    if (key === "?") dialog.showModal();
    if (!shortcut) return;
    event.preventDefault();
    shortcut.act(key);
  });
  return html("span", {}, [button({ class: "plain", title: "Keys (?)" }, ["Keys"], () => dialog.showModal()), dialog]);
}
