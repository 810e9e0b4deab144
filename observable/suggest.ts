/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = simplify(word);
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.min(3, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    const simple = simplify(candidate);
    if (candidate === word || Math.abs(simple.length - wanted.length) >= bestDistance) continue;
    const distance = editDistance(wanted, simple);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A sentence that offers the closest candidate, or else `otherwise`. */
export function didYouMean(word: string, candidates: Iterable<string>, otherwise: string): string {
  const closest = suggest(word, candidates);
  return closest === undefined ? otherwise : `Did you mean "${closest}"?`;
}

/** Throws on the first key of `options` that is not `known`. `where` names the call or object for the message. */
export function checkKeys(options: object, known: readonly string[], where: string): void {
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const remedy = didYouMean(key, known, `Use one of: ${known.join(", ")}.`);
    throw new TypeError(`${where}: unknown option "${key}". ${remedy}`);
  }
}

// Letter case and separators are free, so that `redirect_to` finds `redirectTo`.
function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

// Insertions, deletions, substitutions and swaps of neighbours each count as one.
function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const substituted = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const viaSwap = swapped ? twoBack[column - 2] + 1 : Infinity;
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, substituted, viaSwap));
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[to.length];
}
