const MOST_SUGGESTIONS = 4;

/** The insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** "; did you mean ...?" with the nearest names, or failing those the ones that begin alike. Empty if there are none. */
export function suggestion(typed: string, names: Iterable<string>): string {
  const word = typed.toLowerCase().slice(0, 40);
  const scored = [...new Set(names)].map((name) => ({ name, distance: editDistance(word, name.toLowerCase()) }));
  const least = scored.reduce((best, { distance }) => Math.min(best, distance), word.length > 4 ? 2 : 1);
  const nearest = scored.filter(({ distance }) => distance === least);
  const isAlike = (a: string, b: string) => a.length >= 3 && b.startsWith(a);
  const alike = scored.filter(({ name }) => isAlike(word, name.toLowerCase()) || isAlike(name.toLowerCase(), word));
  const chosen = (nearest.length > 0 ? nearest : alike).slice(0, MOST_SUGGESTIONS).map(({ name }) => name);
  return chosen.length > 0 ? `; did you mean ${chosen.join(" or ")}?` : "";
}
