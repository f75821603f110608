import { command } from '../api.js';
import { h } from '../dom.js';
import { displayed, toKm, typedNumber } from '../format.js';
import { fetched, watch } from '../live.js';
import { card, choice, segments } from '../parts/controls.js';
import { chooseTheme, chosenTheme } from '../shell/theme.js';
import { state } from '../store.js';

/** @typedef {{ name: string, form: string, help: string, restarts: boolean }} Setting */

/** @type {Record<string, [title: string, unit?: string, help?: string]>} Any other goes by its flag's name. */
const TITLES = {
  'display-unit': ['Distances'],
  load: ['Load', 'kg'],
  margin: ['Margin', 'km'],
  'record-interval': ['Recording interval', 's', 'It thins exports; 0 keeps every row. A recording always keeps everything.'],
  'cell-type': ['Cell type'],
  'nmc-capacity': ['Capacity of NMC93 cells', 'Ah'],
  'ocv-curve': ['Voltage curve'],
  'odometer-unit': ["The car's odometer"],
  'range-unit': ["The car's range"],
  'rated-capacity': ["A Honda pack's rated capacity", 'Ah', 'From its label, for its state of health. It is not saved, as the next pack may differ.'],
};

/** @param {Setting} setting */
function control({ name, form, restarts }) {
  const [title, unit] = TITLES[name] ?? [name];
  const stored = () => state.settings[name] ?? '';
  async function store(/** @type {string} */ value) {
    const endsCounts = restarts && state.source.kind === 'adapter' && state.battery.simulated === false;
    if (value === stored() || (endsCounts && !confirm('This starts the counts, and any capacity test, anew. Go on?'))) return;
    await command('/api/settings', { [name]: value });
  }
  if (form.includes('|')) {
    const word = (/** @type {string} */ value) => (/\d/.test(value) ? value.toUpperCase() : value);
    return [segments(title, form.split('|').map((value) => [value, word(value)]), () => stored().toLowerCase(), store)];
  }
  // A distance is stored in km, and typed in the unit that the user reads.
  const isDistance = unit === 'km';
  const shown = () => (isDistance ? String(Number(displayed(typedNumber(stored()), 'km').value.toFixed(1))) : stored());
  function typed() {
    const km = isDistance ? toKm(typedNumber(input.value)) : NaN;
    return Number.isNaN(km) ? input.value.trim() : String(Number(km.toFixed(2)));
  }
  const input = h('input', { name, inputMode: unit ? 'decimal' : 'text', ariaLabel: title, placeholder: 'not set' });
  let editing = false;
  input.oninput = () => (editing = true);
  input.onchange = () => store(typed()).then(() => (editing = false));
  watch(() => {
    if (!editing && input.value !== shown()) input.value = shown();
  });
  return [h('span', 'line', input, h('span', 'unit', unit && displayed(0, unit).unit))];
}

/**
 * @param {string} title
 * @param {string} hint
 * @param {HTMLElement[]} controls
 */
function row(title, hint, ...controls) {
  const element = choice(title, hint, ...controls);
  element.className = 'setting';
  return element;
}

/** @param {Setting[]} settings */
function rows(settings) {
  return settings.map((setting) => {
    const [title, , help] = TITLES[setting.name] ?? [setting.name];
    return row(title, help ?? setting.help, ...control(setting));
  });
}

/** @param {{ link?: string }} share */
function anotherScreen({ link }) {
  if (!link) {
    const how = h('code', '', 'packscope serve --listen 0.0.0.0');
    return [h('p', 'hint', 'Only this computer can open the dashboard. To open it on a phone, start it with ', how, '.')];
  }
  return [
    h('img', { className: 'qr', src: '/api/share.svg', alt: 'QR code of the link' }),
    h('code', '', link),
    h('p', 'hint', 'Anyone who has this link can see and steer the dashboard.'),
  ];
}

/** @param {Setting[]} all */
function cards(all) {
  const themes = segments('Colours', [['auto', 'Auto'], ['day', 'Day'], ['night', 'Night']], chosenTheme, chooseTheme);
  return [
    h(
      'div',
      'half stack',
      card('Driving and display', '', h('div', 'choices', ...rows(all.filter((each) => !each.restarts)), row('Colours', 'For this screen only.', themes))),
      card('On another screen', '', fetched(h('div', 'stack'), '/api/share', anotherScreen)),
    ),
    h(
      'div',
      'half stack',
      card('The battery', '', h('div', 'choices', ...rows(all.filter((each) => each.restarts)))),
      h('p', 'hint', 'A change is saved at once, and the command line uses it too.'),
    ),
  ];
}

/** @type {import('./index.js').View} OBDZero's Initial Values. */
export const settings = {
  id: 'settings',
  title: 'Settings',
  group: 'Set up',
  icon: 'sliders',
  render: () => fetched(h('div', 'grid'), '/api/settings', cards),
};
