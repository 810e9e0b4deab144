const LABELS = 150, PANEL = 180, BAR = 120, LINE = 26;

/** An SVG with a panel of bars for each column. Every scale starts at zero. */
export function drawChart(names: string[], columns: Map<string, number[]>): string {
  const width = LABELS + PANEL * columns.size, height = LINE * (names.length + 2);
  const text = (x: number, line: number, content: string, more = ""): string =>
    `<text x="${Math.round(x)}" y="${LINE * (line + 2)}"${more}>${content}</text>`;
  const panels = [...columns].flatMap(([title, values], panel) => {
    const x = LABELS + PANEL * panel;
    return [text(x, -1, title, ' font-weight="600"')].concat(values.flatMap((value, line) => {
      const length = Math.round(BAR * value / Math.max(...values));
      const fill = names[line].startsWith("Antylar") ? "#d9480f" : "#adb5bd";
      const bar = `<rect x="${x}" y="${LINE * (line + 2) - 13}" width="${length}" height="17" rx="2" fill="${fill}" />`;
      return [bar, text(x + length + 6, line, value.toFixed(2))];
    }));
  });
  const elements = [
    '<rect width="100%" height="100%" fill="#fff" />',
    ...names.map((name, line) => text(LABELS - 10, line, name, ' text-anchor="end"')),
    ...panels,
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">\n` +
    `${elements.map((element) => `  ${element}\n`).join("")}</svg>\n`;
}
