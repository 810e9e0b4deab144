const SIZES = "tiny small slim plain broad tall huge odd neat rough smooth quiet loud swift slow warm cold".split(" ");
const COLORS = "red amber lime green teal blue violet pink brown grey white".split(" ");
const THINGS = "lamp chair kettle boat drum kite barn clock spoon tent brush wagon apple".split(" ");

const pick = (words: string[]): string => words[Math.floor(Math.random() * words.length)];

let lastId = 0;

/** Makes `count` rows with new ids and random labels. Every app gets its data from here. */
export function makeRows<Row>(count: number, make: (id: number, label: string) => Row): Row[] {
  const rows = new Array<Row>(count);
  for (let index = 0; index < count; index++) {
    rows[index] = make(++lastId, `${pick(SIZES)} ${pick(COLORS)} ${pick(THINGS)}`);
  }
  return rows;
}
