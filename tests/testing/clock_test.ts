import "../support/dom.ts";
import assert from "node:assert/strict";
import { fakeClock, waitFor } from "../../testing.ts";

Deno.test("timers fire in order at their own time, with promises in between", async () => {
  using clock = fakeClock(0);
  const log = [];
  const note = (name) => log.push(`${name}@${Date.now()}`);
  const interval = setInterval(note, 40, "interval");
  clearTimeout(setTimeout(note, 10, "cleared"));
  requestAnimationFrame(() => note("frame"));
  new Promise((resolve) => setTimeout(resolve, 50)).then(() => document.defaultView.setTimeout(note, 5, "chained"));
  await clock.tick(99);
  clearInterval(interval);
  await clock.tick(1000);
  assert.deepEqual(log, ["frame@16", "interval@40", "chained@55", "interval@80"]);
});

Deno.test("dates follow the clock, and real time comes back", async () => {
  const real = [setTimeout, Date, performance.now];
  {
    using clock = fakeClock("2030-01-01T00:00:00Z");
    const start = performance.now();
    await clock.tick(86_400_000);
    assert.equal(new Date().toISOString(), "2030-01-02T00:00:00.000Z");
    assert.deepEqual([new Date(5).getTime(), new Date() instanceof Date, performance.now() - start], [
      5,
      true,
      86_400_000,
    ]);
    assert.throws(() => fakeClock(), /fake already/);
  }
  assert.deepEqual([setTimeout, Date, performance.now], real);
});

Deno.test("bad times and endless timers are refused", async () => {
  assert.throws(() => fakeClock("soon"), /valid date/);
  using clock = fakeClock();
  await assert.rejects(clock.tick(-1), /milliseconds/);
  const again = () => setTimeout(again);
  again();
  await assert.rejects(clock.tick(1), /no delay/);
});

Deno.test("waitFor tries again, also under a fake clock, and ends with the check's own error", async () => {
  using _clock = fakeClock();
  let tries = 0;
  assert.equal(await waitFor(() => (assert.equal(++tries, 3), "done")), "done");
  await assert.rejects(waitFor(() => assert.fail("never"), 20), /never/);
});
