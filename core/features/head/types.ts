/**
 * The text of an entry. Undefined leaves the entry to those further out, and null removes theirs.
 *
 * @internal
 */
export type HeadText = string | number | null | undefined;

/**
 * The attributes of a `<link>`. True gives one with no value.
 *
 * @internal
 */
export interface HeadLink {
  /** What the link is to the page, such as `"canonical"`. */
  rel: string;
  /** The address. Undefined leaves the link out, and null also removes those of its kind further out. */
  href: string | URL | null | undefined;
  /** Any other attribute, such as `hreflang` or `type`. */
  [attribute: string]: string | number | boolean | URL | null | undefined;
}

/**
 * What one caller of `head` wants in the document's head.
 *
 * @internal
 */
export interface HeadEntries {
  /** The document's title. */
  title?: HeadText;
  /** The `content` of each `<meta>`, by its `name` or `property`. A list gives one element for each item. */
  meta?: Record<string, HeadText | readonly HeadText[]>;
  /** The `<link>` elements. */
  links?: readonly HeadLink[];
  /** Structured data, for a `<script type="application/ld+json">`. */
  jsonLd?: object | null;
}
