/** Replaces stretches of `source` that do not overlap. Each edit has a `start`, an `end` and the new `text`. */
export const edited = (source, edits) =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), source);
