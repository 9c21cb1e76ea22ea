// Seeded damage for the inputs of parsers. OCTAVO_FUZZ_SEED and OCTAVO_FUZZ_RUNS give other and longer runs.

export const RUNS = Number(process.env.OCTAVO_FUZZ_RUNS ?? 500);

/** Values that sizes, counts and codes are least ready for. */
const EDGES = [0, 1, 2, 3, 4, 5, 8, 14, 15, 255, 65535, 65536, 2 ** 24, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];

const TOKEN = /"(?:[^"\\\n]|\\.)*"|[A-Za-z_$][\w$]*|\d+\.?\d*(?:e[-+]?\d+)?|./gs;

const kindOf = (token) => (/^["\d]/.test(token) ? "literal" : /^[\w$]/.test(token) ? "name" : "symbol");

export class Mutator {
  #state = Number(process.env.OCTAVO_FUZZ_SEED ?? 7);

  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** A copy with a few bytes or 32-bit fields changed, or with a piece repeated or cut. */
  bytes(original) {
    let bytes = Buffer.from(original);
    for (let edits = 1 + this.below(3); edits > 0 && bytes.length >= 4; edits--) {
      const at = this.below(Math.min(bytes.length - 3, this.pick([64, 400, Infinity])));
      const field = at - (at % this.pick([2, 4]));
      const edit = this.below(10);
      if (edit < 3) bytes[at] = this.below(256);
      else if (edit < 8) bytes[this.pick(["writeUInt32LE", "writeUInt32BE"])](this.pick(EDGES), field);
      else if (edit < 9) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(this.below(bytes.length))]);
      else bytes = bytes.subarray(0, at);
    }
    return bytes;
  }

  /** A text with a few tokens dropped, repeated or replaced, mostly by `words` of their own kind. */
  text(original, words) {
    const tokens = original.match(TOKEN) ?? [""];
    for (let edits = 1 + this.below(3); edits > 0; edits--) {
      const edit = this.below(10);
      const word = this.pick(words);
      const kind =
        kindOf(word) === "name" || (word.length === 1 && kindOf(word) === "symbol") ? kindOf(word) : "literal";
      const alike = tokens.flatMap((token, k) => (kindOf(token) === kind ? [k] : []));
      const at = this.below(tokens.length);
      if (edit < 7) tokens[this.pick(alike) ?? at] = word;
      else if (edit < 8) tokens.splice(at, 0, word);
      else if (edit < 9) tokens.splice(at, 0, ...tokens.slice(at, at + this.below(12)));
      else tokens.splice(at, 1);
    }
    return tokens.join("");
  }
}
