/**
 * The test kit: a DOM for `deno test`, and what it takes to render a component and use it as a person would.
 *
 * @module
 */
export { useDom } from "./testing/dom/use_dom.ts";
export { render, type Rendered, type RenderOptions } from "./testing/render.ts";
export { attach, choose, click, type ClickOptions, submit } from "./testing/actions.ts";
export { press, type } from "./testing/keyboard.ts";
export type { Target } from "./testing/find.ts";
export { type FakeClock, fakeClock, waitFor } from "./testing/clock.ts";
export { type HttpMock, mockHttp, type MockRequest } from "./testing/mock_http.ts";
