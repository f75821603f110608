import { h } from '../dom.js';
import { liveText } from '../live.js';
import { emptyCard } from '../parts/controls.js';
import { state } from '../store.js';

/** @type {import('./index.js').View} Stands in for the battery's views until it has spoken. */
export const waiting = {
  id: 'waiting',
  title: 'Listening',
  group: 'Now',
  icon: 'clock',
  render: () =>
    emptyCard(
      'clock',
      'Waiting for the battery',
      liveText(h('span'), () =>
        state.source.kind === 'replay'
          ? 'Reading the recording…'
          : 'Turn the ignition on. A battery that only answers when asked, such as a Honda, has to be chosen under Source.',
      ),
    ),
};
