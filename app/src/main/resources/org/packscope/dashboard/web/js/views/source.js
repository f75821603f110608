import { command } from '../api.js';
import { h } from '../dom.js';
import { fixed } from '../format.js';
import { icon } from '../icons.js';
import { fetched, liveText, rebuilt, refresh } from '../live.js';
import { button, card, choice } from '../parts/controls.js';
import { recordingControl } from '../parts/recording.js';
import { mayLeaveAdapter, openFiles, UPLOAD_LIMIT_MIB } from '../shell/files.js';
import { state } from '../store.js';

/**
 * @typedef {{ adapter: string, description: string }} Offer
 * @typedef {{ adapters: Offer[], batteries: { id: string, title: string }[] }} Shelf
 */

const WIFI_KEY = 'packscope-wifi-adapter';

/**
 * Changes the source, and shows a view of the new one.
 * @param {string} path
 * @param {object} body
 * @param {string} view
 */
async function switchTo(path, body, view) {
  if (mayLeaveAdapter() && (await command(path, body))) location.hash = view;
}

function present() {
  const { kind, name = '', listenOnly, failure } = state.source;
  const again = () => switchTo('/api/connect', { adapter: name, battery: state.source.battery, listenOnly }, 'overview');
  function about() {
    const { recording, input } = state.source;
    return recording ? `Recording ${recording.name}: ${fixed(recording.frames, 0)} frames` : input;
  }
  return card(
    kind === 'replay' ? 'Open file' : failure ? 'Stopped' : listenOnly ? 'Connected, sending nothing' : 'Connected',
    '',
    h(
      'div',
      'line',
      h('div', 'wide source', h('h3', '', name), liveText(h('p', 'hint'), about)),
      kind === 'adapter' && !failure && recordingControl(),
      kind === 'adapter' && button('', again, failure ? 'Connect again' : 'Start anew'),
      button('', () => switchTo('/api/disconnect', {}, 'source'), kind === 'replay' ? 'Close' : 'Disconnect'),
    ),
  );
}

/**
 * @param {Shelf} shelf
 * @param {() => void} lookAgain
 */
function adapterCards({ adapters, batteries }, lookAgain) {
  const listenOnly = h('input', { type: 'checkbox' });
  const battery = h(
    'select',
    { className: 'wide', ariaLabel: 'Battery' },
    h('option', { value: '' }, 'Recognise the battery'),
    ...batteries.map(({ id, title }) => h('option', { value: id }, title)),
  );
  const connect = (/** @type {object} */ request) => switchTo('/api/connect', request, 'overview');
  const connectReal = (/** @type {string} */ adapter) =>
    connect({ adapter, listenOnly: listenOnly.checked, battery: battery.value });
  const real = adapters.filter((offer) => !offer.adapter.startsWith('sim:'));
  const simulated = adapters.filter((offer) => offer.adapter.startsWith('sim:'));

  const address = h('input', { className: 'wide', placeholder: 'address:port', ariaLabel: 'Address and port', required: true });
  address.value = localStorage.getItem(WIFI_KEY) ?? '';
  address.onchange = () => localStorage.setItem(WIFI_KEY, address.value);
  const wifi = button('', () => address.reportValidity() && connectReal(`elm327:${address.value.trim()}`), 'Connect');
  address.onkeydown = (event) => void (event.key === 'Enter' && wifi.click());
  const none = 'Plug one in, or pair it by Bluetooth with the computer that runs Packscope.';
  return [
    card(
      'Connect an adapter',
      '',
      h(
        'div',
        'choices',
        ...real.map((offer) => choice(offer.adapter, offer.description, button('primary', () => connectReal(offer.adapter), 'Connect'))),
        choice(real.length > 0 ? 'Not in the list?' : 'No adapter found', none, button('', lookAgain, 'Look again')),
        choice('ELM327 over Wi-Fi', 'Its address and port are in its manual.', h('div', 'line', address, wifi)),
        choice('Battery', 'A Honda says nothing until it is asked, so choose it here.', battery),
      ),
      h('label', 'check', listenOnly, 'Only listen: send nothing to the vehicle'),
    ),
    card(
      'Try a simulated battery',
      '',
      h(
        'div',
        'choices',
        ...simulated.map(({ adapter, description }) => choice(description, adapter, button('', () => connect({ adapter }), 'Try'))),
      ),
    ),
  ];
}

function adapterList() {
  let looks = 0;
  function lookAgain() {
    looks += 1;
    refresh();
  }
  return rebuilt(h('div', 'half'), () => looks, () => [
    fetched(h('div', 'stack'), '/api/adapters', (shelf) => adapterCards(shelf, lookAgain)),
  ]);
}

function fileCard() {
  const input = h('input', { type: 'file', multiple: true, hidden: true });
  input.onchange = () => openFiles([...(input.files ?? [])]).then(() => (input.value = ''));
  return card(
    'Open a recording',
    '',
    h(
      'div',
      'drop',
      icon('upload'),
      h('p', '', "Drop a file, or all of an OBDZero recording's, anywhere on this page to see the report."),
      button('', () => input.click(), 'Choose files'),
      h('small', '', `Any recording that Packscope reads, zipped or not, up to ${UPLOAD_LIMIT_MIB} MiB.`),
      input,
    ),
  );
}

/** @param {{ folder: string, files: { name: string, bytes: number }[] }} recordings */
function recordingCard({ folder, files }) {
  const rows = files.map(({ name, bytes }) =>
    choice(
      name,
      `${fixed(bytes / 1e6, 1)} MB`,
      button('', () => switchTo(`/api/recordings/${name}/open`, {}, 'health'), 'Open'),
      h('a', { className: 'button round', href: `/api/recordings/${name}`, ariaLabel: `Download ${name}` }, icon('download')),
    ),
  );
  return [rows.length > 0 && card('Recorded here', '', h('div', 'choices', ...rows), h('small', '', `They are kept in ${folder}.`))];
}

/** @type {import('./index.js').View} */
export const source = {
  id: 'source',
  title: 'Source',
  group: 'Set up',
  icon: 'plug',
  render: () =>
    h(
      'div',
      'grid',
      rebuilt(h('div', 'stack'), () => [state.source.name, state.source.listenOnly, state.source.failure], () => [state.source.kind !== 'none' && present()]),
      adapterList(),
      h(
        'div',
        'half stack',
        fileCard(),
        rebuilt(h('div'), () => state.source.recording?.name, () => [fetched(h('div'), '/api/recordings', recordingCard)]),
      ),
    ),
};
