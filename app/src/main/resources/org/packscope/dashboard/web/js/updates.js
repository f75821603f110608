import { state } from './store.js';

/** The server speaks at least every 0.75 s. */
const SILENCE_MS = 2400;

/**
 * Keeps the state current, and connects again for as long as it takes.
 * @param {() => void} changed
 */
export function followServer(changed) {
  /** @type {EventSource | undefined} */
  let stream;
  let watchdog = 0;

  function expectNews() {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => {
      state.online = false;
      changed();
      connect();
    }, SILENCE_MS);
  }

  function connect() {
    stream?.close();
    clearTimeout(watchdog);
    // A browser allows six connections to a server, so a hidden tab gives its own up.
    if (document.hidden) {
      state.online = false;
      changed();
      return;
    }
    stream = new EventSource('/api/updates');
    stream.onmessage = (event) => {
      Object.assign(state, JSON.parse(event.data), { online: true });
      expectNews();
      changed();
    };
    expectNews();
  }

  document.addEventListener('visibilitychange', connect);
  connect();
}
