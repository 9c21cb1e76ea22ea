import { allocateData } from "../../core/storage.js";

/** A binary heap of nodes, any of which may move towards the front while it waits. */
export class NodeQueue {
  readonly #heap: Int32Array;
  /** Where each node is in the heap, or -1. */
  readonly #places: Int32Array;
  readonly #precedes: (a: number, b: number) => boolean;
  #count = 0;

  constructor(size: number, precedes: (a: number, b: number) => boolean) {
    this.#heap = allocateData("int32", size);
    this.#places = allocateData("int32", size).fill(-1);
    this.#precedes = precedes;
  }

  #put(node: number, place: number): void {
    this.#heap[place] = node;
    this.#places[node] = place;
  }

  add(node: number): void {
    this.#put(node, this.#count++);
    this.promote(node);
  }

  /** Call it when a node's priority has risen. It ignores one that is not waiting. */
  promote(node: number): void {
    let place = this.#places[node];
    if (place < 0) return;
    for (; place > 0 && this.#precedes(node, this.#heap[(place - 1) >> 1]); place = (place - 1) >> 1) {
      this.#put(this.#heap[(place - 1) >> 1], place);
    }
    this.#put(node, place);
  }

  /** Removes the first node. There must be one. */
  take(): number {
    const heap = this.#heap;
    const first = heap[0];
    const last = heap[--this.#count];
    let place = 0;
    for (let child = 1; child < this.#count; child = 2 * place + 1) {
      if (child + 1 < this.#count && this.#precedes(heap[child + 1], heap[child])) child++;
      if (!this.#precedes(heap[child], last)) break;
      this.#put(heap[child], place);
      place = child;
    }
    this.#put(last, place);
    this.#places[first] = -1;
    return first;
  }
}
