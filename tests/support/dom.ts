/** Importing this installs the DOM that ANTYLAR_DOM names. */
import { useDom } from "../../testing/dom/use_dom.ts";

await useDom();
