// The gap between two panels, which moves by dragging or by the arrow keys.
import { html } from "./dom.js";

/**
 * It sets `--share`, the part of their parent that the earlier panel gets, in per cent.
 * @param {"x" | "y"} axis Along which it moves.
 * @param {number} share At first.
 * @param {string} label
 * @param {[HTMLElement, HTMLElement]} sides
 * @returns {HTMLElement}
 */
export function divided(axis, share, label, [before, after]) {
  const attributes = { role: "separator", "aria-orientation": axis === "x" ? "vertical" : "horizontal", tabindex: 0 };
  const divider = html("div", { class: "divider", "aria-label": label, ...attributes });
  const parent = html("div", { class: `divided along-${axis}` }, [before, divider, after]);
  const move = (/** @type {number} */ to) => {
    share = Math.max(15, Math.min(85, to));
    parent.style.setProperty("--share", `${share}%`);
    divider.setAttribute("aria-valuenow", share.toFixed(0));
  };
  move(share);
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = parent.getBoundingClientRect();
    move(100 * (axis === "x" ? (clientX - left) / width : (clientY - top) / height));
  });
  divider.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow")) return;
    event.stopPropagation();
    move(share + (event.key === "ArrowLeft" || event.key === "ArrowUp" ? -4 : 4));
  });
  return parent;
}
