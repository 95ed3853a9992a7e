/** Runs in each page before its own scripts, and gives it `makeSteps`. */
export function lendSocket() {
  const MOST_AT_ONCE = 50;
  const listeners = new Set();
  let socket;
  let lastId = 1e9;
  window.WebSocket = class extends WebSocket {
    constructor(...args) {
      super(...args);
      socket = { send: this.send.bind(this), listen: this.addEventListener.bind(this), isHeard: false };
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

  /** Resolves with the host's verdict, once the desk shows the railway as it then stands. */
  window.makeSteps = async (steps) => {
    if (!socket.isHeard) socket.listen('message', ({ data }) => listeners.forEach((hear) => hear(JSON.parse(data))));
    socket.isHeard = true;
    let verdict;
    for (let left = steps; left > 0; left -= MOST_AT_ONCE)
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
