/** What the compiler has to know about the tags of HTML and SVG. */

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

export const VOID = words("area base br col embed hr img input link meta source track wbr");

/** Their content is text, whatever it looks like. */
export const TEXT_ONLY = words("textarea title style script");

/** White space between their children never shows. */
export const BLIND_TO_SPACE = words("table thead tbody tfoot tr colgroup select optgroup datalist");

/** These end an open `<p>`. */
export const BLOCKS = words(
  "address article aside blockquote dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 " +
    "h6 header hgroup hr li main menu nav ol p pre search section summary table ul",
);

const OTHERS = words(
  "a abbr audio b bdi bdo big button canvas caption center cite code data del dfn em font i iframe ins kbd label legend " +
    "map mark marquee math meter noscript object option output picture progress q rp rt ruby s samp selectedcontent " +
    "slot small span strike strong sub sup svg td template th time tt txt u var video module-outlet router-outlet",
);

/** Whether `tag` is one that no component can have. */
export function isBuiltIn(tag: string): boolean {
  return [VOID, TEXT_ONLY, BLIND_TO_SPACE, BLOCKS, OTHERS].some((tags) => tags.has(tag));
}

/** A template that starts with one of these is for a host inside `<svg>`. */
export const SVG_ONLY = words(
  "circle clippath defs ellipse foreignobject g line lineargradient marker mask path pattern polygon polyline " +
    "radialgradient rect symbol text tspan use",
);

/** For each tag, the open elements that it ends, and the ones past which it does not look for them. */
export const IMPLIED_ENDS: ReadonlyMap<string, { ends: ReadonlySet<string>; within: ReadonlySet<string> }> = new Map(
  [
    ["li", "li", "ul ol menu"],
    ["dt dd", "dt dd", "dl"],
    ["option", "option", "select datalist optgroup"],
    ["optgroup", "option optgroup", "select"],
    ["td th", "td th", "tr table"],
    ["tr", "tr td th caption colgroup", "table thead tbody tfoot"],
    ["thead tbody tfoot", "thead tbody tfoot tr td th caption colgroup", "table"],
    ["rt rp", "rt rp", "ruby"],
  ].flatMap(([tags, ends, within]) =>
    tags.split(" ").map((tag) => [tag, { ends: words(ends), within: words(within) }])
  ),
);
