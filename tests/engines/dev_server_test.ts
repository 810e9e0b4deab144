// One file, since the tests of a file share the browsers.
import "./dev_server/hot_swap.ts";
import "./dev_server/overlay_and_reload.ts";
