/** The nine operations of js-framework-benchmark, with the weights of its overall figure. */

/** The table as the page has it. */
export interface Table {
  ids: number[];
  labels: string[];
  selected: number[];
  /** For each row, where its element stood before the operation, or -1 for a new one. */
  origins: number[];
}

export interface Operation {
  name: string;
  weight: number;
  /** What is clicked, unmeasured, before each sample. */
  prepare(before: Table): string[];
  /** What is clicked for the sample. */
  click(before: Table): string;
  /** The table that must result. New rows have labels that nobody can know. */
  expect(before: Table, after: Table): Partial<Table>;
}

const range = (start: number, count: number): number[] => Array.from({ length: count }, (_, index) => start + index);
const inRow = (index: number, css: string): string => `tbody > tr:nth-of-type(${index + 1}) ${css}`;
const thousand = ({ ids }: Table): string[] => ids.length === 1000 ? [] : ["#run"];
const nextToSelect = ({ selected }: Table): number => selected[0] === 1 ? 4 : 1;

function fresh(count: number): Operation["expect"] {
  return (before, after) => ({
    ids: range(Math.max(after.ids[0], (before.ids.at(-1) ?? 0) + 1), count),
    origins: Array(count).fill(-1),
  });
}

function rearranged(order: (positions: number[]) => number[]): Operation["expect"] {
  return ({ ids, labels }) => {
    const origins = order(range(0, ids.length));
    return { origins, ids: origins.map((index) => ids[index]), labels: origins.map((index) => labels[index]) };
  };
}

export const OPERATIONS: Operation[] = [
  { name: "create 1,000", weight: 0.6428, prepare: () => ["#clear"], click: () => "#run", expect: fresh(1000) },
  { name: "replace 1,000", weight: 0.5607, prepare: thousand, click: () => "#run", expect: fresh(1000) },
  {
    name: "update every 10th",
    weight: 0.5644,
    // Labels that grew without end would start to wrap.
    prepare: (table) => table.labels[0]?.length > 60 ? ["#run"] : thousand(table),
    click: () => "#update",
    expect: ({ labels }) => ({
      labels: labels.map((label, index) => index % 10 ? label : `${label} !!!`),
      origins: range(0, 1000),
    }),
  },
  {
    name: "select",
    weight: 0.1926,
    prepare: thousand,
    click: (table) => inRow(nextToSelect(table), "> td:nth-of-type(2) > a"),
    expect: (table) => ({ selected: [nextToSelect(table)], origins: range(0, 1000) }),
  },
  {
    name: "swap",
    weight: 0.132,
    prepare: thousand,
    click: () => "#swaprows",
    expect: rearranged((positions) => positions.with(1, 998).with(998, 1)),
  },
  {
    name: "remove one",
    weight: 0.5277,
    prepare: ({ ids }) => ids.length > 900 ? [] : ["#run"],
    click: () => inRow(3, "> td:nth-of-type(3) > a > span.glyphicon-remove"),
    expect: rearranged((positions) => positions.toSpliced(3, 1)),
  },
  { name: "create 10,000", weight: 0.5644, prepare: () => ["#clear"], click: () => "#runlots", expect: fresh(10000) },
  {
    name: "append 1,000",
    weight: 0.5508,
    prepare: () => ["#run"],
    click: () => "#add",
    expect: ({ ids }) => ({ ids: range(ids[0], 2000), origins: [...range(0, 1000), ...Array(1000).fill(-1)] }),
  },
  { name: "clear", weight: 0.4226, prepare: () => ["#run"], click: () => "#clear", expect: () => ({ ids: [] }) },
];
