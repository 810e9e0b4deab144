/** A place in the viewport, in CSS pixels. */
export interface Point {
  x: number;
  y: number;
}

/** The little that differs from one engine to the next. All input is the browser's own, so its events are trusted. */
export interface Tab extends AsyncDisposable {
  /** What the page has logged as an error, or has failed to catch. */
  errors: string[];
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Gives the value of an expression, which must be plain data. */
  evaluate(expression: string): Promise<unknown>;
  click(at: Point, count: number): Promise<unknown>;
  drag(from: Point, to: Point): Promise<unknown>;
  /** Presses the keys in turn, then lets them go. */
  press(keys: string[]): Promise<unknown>;
  type(text: string): Promise<unknown>;
  chooseFile(selector: string, path: string): Promise<unknown>;
  /** Says no to the dialog that `click` opens. */
  decline(click: () => Promise<unknown>): Promise<unknown>;
  /** The text of the file that `click` downloads from the address. */
  download(address: string, click: () => Promise<unknown>): Promise<string>;
}

/** A running browser. Each tab starts with empty storage. */
export interface Driver extends AsyncDisposable {
  open(): Promise<Tab>;
}

/** A browser engine, and how to start it. */
export interface Engine {
  name: "Chromium" | "Firefox" | "WebKit";
  /** What to install, if it cannot run here. */
  missing?: string;
  launch(): Promise<Driver>;
}
