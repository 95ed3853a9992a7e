/** Runs in each page before its own scripts, and gives it `stride`. */
export function lendSocket() {
  const STEP = 200;
  const MOST_AT_ONCE = 50;
  const listeners = new Set();
  let [socket, withClock, lastId] = [undefined, undefined, 1e9];
  window.WebSocket = class extends WebSocket {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data, target }) => {
        if (/^\{"type":"(snapshot|changes)"/.test(data)) [socket, withClock] = [target, data];
        else listeners.forEach((hear) => hear(JSON.parse(data)));
      });
    }
  };

  const next = (isWanted) =>
    new Promise((resolve) => {
      const listener = (message) => isWanted(message) && listeners.delete(listener) && resolve(message);
      listeners.add(listener);
    });

  function ask(request) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, ...request }));
    return next((message) => message.id === id);
  }

  /**
   * Steps on to the next multiple of so many seconds, so that a test sees the same moments whenever it paused. Resolves
   * with the host's verdict, once the desk shows the railway as it then stands.
   */
  window.stride = async (seconds) => {
    const length = seconds * 1000;
    let verdict;
    for (let left = (length - (JSON.parse(withClock).clock.time % length)) / STEP; left > 0; left -= MOST_AT_ONCE)
      ({ verdict } = await ask({ type: 'clock', steps: Math.min(left, MOST_AT_ONCE) }));
    // An open menu asks again at each change, and the host answers in turn.
    await ask({ type: 'clock', paused: true });
    // A train's journey asks by a timer of its own.
    if (document.querySelector('.journey')) await next(({ type }) => type === 'radio');
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    return verdict;
  };
}

/** As `toHaveText` would judge it now, with no waiting. */
export async function hasText(locator, wanted) {
  const texts = (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
  const patterns = [wanted].flat();
  const fits = (pattern, i) => (typeof pattern === 'string' ? pattern === texts[i] : pattern.test(texts[i]));
  return texts.length === patterns.length && patterns.every(fits);
}
