export function median(values: number[]): number {
  const sorted = values.toSorted((one, other) => one - other), middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/**
 * Lets the contenders take turns, starting with another in each round, so that a slow spell of the machine falls on all
 * alike. Gives the median of each.
 */
export async function takeTurns<Contender>(
  contenders: Contender[],
  rounds: number,
  measure: (contender: Contender) => number | Promise<number>,
): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      samples[index].push(await measure(contenders[index]));
    }
  }
  return samples.map(median);
}

/** Prints a Markdown table. Numbers get two decimals. */
export function printTable(title: string, rows: (string | number)[][]): void {
  const cells = rows.map((row) => row.map((cell) => typeof cell === "number" ? cell.toFixed(2) : cell));
  const widths = cells[0].map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const lines = cells.toSpliced(1, 0, widths.map((width) => "-".repeat(width)))
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
