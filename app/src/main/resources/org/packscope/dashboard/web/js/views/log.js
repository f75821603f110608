import { command } from '../api.js';
import { h } from '../dom.js';
import { fixed } from '../format.js';
import { liveText, rebuilt } from '../live.js';
import { card, segments } from '../parts/controls.js';
import { figures } from '../parts/readings.js';
import { isImiev, state } from '../store.js';

/** @type {[string, string][]} */
const FOCUSES = [
  ['vehicle', 'Everything'],
  ['battery', 'Battery'],
  ['current', 'Current only'],
];

function summary() {
  return card(
    'Reading',
    isImiev() ? 'half' : '',
    figures([
      { name: 'cycle', label: 'Cycle time', unit: 's', digits: 2, value: () => state.source.cycleSeconds ?? NaN },
      { name: 'ids', label: 'Frame ids', digits: 0, value: () => state.frames.length || NaN },
      { name: 'time', label: 'Running for', unit: 'min', digits: 1, value: () => state.source.seconds / 60 },
    ]),
    liveText(h('p', 'hint'), () => [state.source.input, ...(state.source.facts ?? [])].join(' ')),
  );
}

function focus() {
  return card(
    'What a slow adapter reads',
    'half',
    segments('What a slow adapter reads', FOCUSES, () => state.source.focus, (next) => command('/api/focus', { focus: next })),
    h('p', 'hint', 'An ELM327 cannot carry the whole bus, so it takes turns. Fewer turns count charge better. Other adapters read everything.'),
  );
}

/** @param {'log' | 'news'} part */
function lines(part) {
  const time = (/** @type {number} */ millis) =>
    `${new Date(millis).toTimeString().slice(0, 8)}${fixed((millis % 1000) / 1000, 3).slice(1)}`;
  return rebuilt(h('ol', part === 'log' ? 'log mono' : 'log'), () => state[part], () =>
    state[part].map((entry) => h('li', '', h('time', '', time(entry.time)), h('span', '', entry.text))),
  );
}

/** @type {import('./index.js').View} OBDZero's Info. */
export const log = {
  id: 'log',
  title: 'Adapter log',
  group: 'Details',
  icon: 'terminal',
  fits: () => state.source.kind === 'adapter',
  render: () =>
    h(
      'div',
      'grid',
      summary(),
      isImiev() && focus(),
      rebuilt(h('div', 'stack'), () => state.news.length > 0, () => [state.news.length > 0 && card('Messages', '', lines('news'))]),
      card('Log, newest first', '', lines('log')),
    ),
};
