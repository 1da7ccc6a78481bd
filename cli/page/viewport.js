// A scrolling area of which only the visible part exists, so that long traces and long files stay quick.
import { html } from "./dom.js";

/** @typedef {{left: number, top: number, width: number, height: number}} Area */

export class Viewport {
  /**
   * @param {string} label
   * @param {(stage: HTMLElement, area: Area) => void} paint The stage stays put, and covers just `area`.
   */
  constructor(label, paint) {
    this.paint = paint;
    this.stage = html("div", { class: "stage" });
    this.extent = html("div", { class: "extent" }, [this.stage]);
    this.element = html("div", { class: "viewport", tabindex: 0, role: "group", "aria-label": label }, [this.extent]);
    /** @type {(() => void) | null} */
    this.arrange = null;
    this.painted = "";
    this.element.addEventListener("scroll", () => {
      if (JSON.stringify(this.area()) !== this.painted) this.repaint();
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.arrange && this.show(this.arrange))).observe(
      this.element,
    );
  }

  /** @returns {Area} */
  area() {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    return { left: scrollLeft, top: scrollTop, width: clientWidth, height: clientHeight };
  }

  /**
   * Paints anew.
   * @param {() => void} arrange Calls `resize` and `reveal`. It is called again when the window's size changes.
   */
  show(arrange) {
    this.arrange = arrange;
    arrange();
    this.repaint();
  }

  repaint() {
    const area = this.area();
    this.painted = JSON.stringify(area);
    this.stage.style.width = `${area.width}px`;
    this.stage.style.height = `${area.height}px`;
    this.paint(this.stage, area);
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.stage.style.width = this.stage.style.height = "0";
    this.extent.style.width = `${width}px`;
    this.extent.style.height = `${height}px`;
  }

  /**
   * Scrolls no more than it takes to show a stretch, or else its start.
   * @param {"x" | "y"} axis
   * @param {number} from
   * @param {number} to
   */
  reveal(axis, from, to) {
    const offset = axis === "x" ? "scrollLeft" : "scrollTop";
    const size = axis === "x" ? this.element.clientWidth : this.element.clientHeight;
    this.element[offset] = Math.min(from, Math.max(this.element[offset], to - size));
  }
}

/**
 * The indices, from `least` to `most`, of the items of one size that overlap a stretch. Item 0 starts at 0.
 * @param {number} start
 * @param {number} length
 * @param {number} size
 * @param {number} least
 * @param {number} most
 * @returns {number[]}
 */
export function overlapping(start, length, size, least, most) {
  const first = Math.max(least, Math.floor(start / size));
  const last = Math.min(most, Math.floor((start + length) / size));
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}
