import { Component } from "antylar";
import type { Draft } from "../recipe.ts";

/** The cloth, the food, and two garnishes. */
const PALETTES: Record<Draft["color"], [string, string, string, string]> = {
  tomato: ["#d5e3d3", "#d4482a", "#3f7a3c", "#fbe9cf"],
  herb: ["#f6dccb", "#7fa845", "#2f6232", "#fffaf0"],
  saffron: ["#c9dbe6", "#f0b32e", "#5b8a3c", "#c2451f"],
  berry: ["#f3e6b9", "#8f2d56", "#f7d9e3", "#4a1536"],
  cocoa: ["#f2cfc6", "#54301f", "#8fb05a", "#f3dfbd"],
  cream: ["#d9d2e8", "#f1dfae", "#6c9a45", "#b9783a"],
};

/** Sunflower seeds grow at this angle from each other, which spreads them evenly. */
const GOLDEN_ANGLE = 137.5;

/** A dish from above, drawn from a recipe's title and colour, so that the site needs no photographs. */
export class DishPicture extends Component.with({
  url: import.meta.url,
  bindings: { name: "", color: "tomato" as Draft["color"] },
  required: ["name", "color"],
}) {
  get palette() {
    const [cloth, food, leaf, crumb] = PALETTES[this.color];
    return { cloth, food, leaf, crumb };
  }

  get seed(): number {
    return [...this.name].reduce((sum, character) => (sum * 31 + character.codePointAt(0)!) % 9973, 7);
  }

  get garnish(): { isLeaf: boolean; transform: string }[] {
    const { seed } = this, count = 14 + seed % 13;
    return Array.from({ length: count }, (_, index) => {
      const distance = 50 * Math.sqrt((index + 0.5) / count), size = 0.7 + (seed + index * 7) % 6 / 10;
      return {
        isLeaf: (index + seed) % (2 + seed % 3) === 0,
        transform: `rotate(${seed + index * GOLDEN_ANGLE}) translate(${distance.toFixed(1)}) rotate(${index * 67}) ` +
          `scale(${size.toFixed(1)})`,
      };
    });
  }
}
