// The little of a browser that the page uses. The project's types are Node's, which the DOM's would clash with.
import type * as ChartParts from "../render/chart-parts.js";
import { levelColors, type Pixels } from "../render/colors.js";

export interface Pointer {
  readonly clientX: number;
  readonly clientY: number;
  readonly deltaY: number;
  readonly pointerId: number;
  readonly button: number;
  preventDefault(): void;
}

export interface PageElement {
  innerHTML: string;
  textContent: string;
  hidden: boolean;
  readonly offsetWidth: number;
  readonly style: object;
  addEventListener(type: string, listener: (event: Pointer) => void, options?: { passive: boolean }): void;
  getBoundingClientRect(): { left: number; top: number };
  setPointerCapture(id: number): void;
}

interface Canvas {
  width: number;
  height: number;
  getContext(kind: "2d"): {
    createImageData(width: number, height: number): { data: Uint8ClampedArray };
    putImageData(image: object, x: number, y: number): void;
  };
  toDataURL(): string;
}

export const browser = globalThis as unknown as {
  readonly echarts: typeof ChartParts;
  readonly document: { getElementById(id: string): PageElement; createElement(name: "canvas"): Canvas };
  requestAnimationFrame(callback: () => void): void;
};

export function canvasUrl({ levels, width, height }: Pixels): string {
  const canvas = Object.assign(browser.document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  const colors = levelColors();
  image.data.fill(255);
  levels.forEach((level, k) => {
    for (let channel = 0; channel < 3; channel++) image.data[4 * k + channel] = colors[3 * level + channel];
  });
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** Shows an element at a place, and perhaps a size, in pixels. */
export function place(element: PageElement, box: Readonly<Record<string, number>>): void {
  Object.assign(element.style, Object.fromEntries(Object.entries(box).map(([side, pixels]) => [side, `${pixels}px`])));
  element.hidden = false;
}
