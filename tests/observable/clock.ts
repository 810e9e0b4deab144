interface Timer {
  due: number;
  period?: number;
  action(): void;
}

/** Runs `body` on a clock that starts at 0 and moves only when told to. Timers that are due together fire in order. */
export function withClock(body: (clock: { advance(ms: number): void; pending(): number }) => void): void {
  const real = { setTimeout, setInterval, clearTimeout, clearInterval };
  const realNow = Date.now;
  const timers = new Map<number, Timer>();
  let now = 0, lastId = 0;
  const start = (action: () => void, ms = 0, period?: number) => {
    timers.set(++lastId, { due: now + ms, period, action });
    return lastId;
  };
  const clear = (id: number) => timers.delete(id);
  const advance = (ms: number) => {
    const end = now + ms;
    while (timers.size) {
      const [id, timer] = [...timers].reduce((first, other) => other[1].due < first[1].due ? other : first);
      if (timer.due > end) break;
      now = timer.due;
      timer.action();
      if (timers.delete(id) && timer.period !== undefined) timers.set(id, { ...timer, due: now + timer.period });
    }
    now = end;
  };
  Object.assign(globalThis, {
    setTimeout: start,
    setInterval: (action: () => void, ms: number) => start(action, ms, ms),
    clearTimeout: clear,
    clearInterval: clear,
  });
  Date.now = () => now;
  try {
    body({ advance, pending: () => timers.size });
  } finally {
    Object.assign(globalThis, real);
    Date.now = realNow;
  }
}
