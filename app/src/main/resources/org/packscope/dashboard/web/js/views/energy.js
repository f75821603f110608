import { h } from '../dom.js';
import { watch } from '../live.js';
import { chart } from '../parts/chart.js';
import { card } from '../parts/controls.js';
import { figures, reading } from '../parts/readings.js';
import { isImiev, state } from '../store.js';

function patience() {
  const hint = h('p', 'hint', 'The averages appear after the first 100 m in a forward gear.');
  watch(() => (hint.hidden = 'drive.meanPower' in state.values));
  return hint;
}

/** @type {import('./index.js').View} OBDZero's Watts. */
export const energy = {
  id: 'energy',
  title: 'Energy',
  group: 'Now',
  icon: 'bolt',
  fits: isImiev,
  render: () =>
    h(
      'div',
      'grid',
      card('Average consumption', 'third', reading({ name: 'drive.meanConsumption', digits: 0 }, 'giant'), patience()),
      card('Average power', 'third', reading({ name: 'drive.meanPower', kilo: true, digits: 1 }, 'giant')),
      card('Average speed', 'third', reading({ name: 'drive.meanSpeed', digits: 0 }, 'giant')),
      card(
        '',
        '',
        figures([
          { name: 'energyOut', label: 'Used', kilo: true, digits: 2 },
          { name: 'energyIn', label: 'Taken in', kilo: true, digits: 2 },
          { name: 'drive.auxiliaryPower', label: 'Auxiliaries', kilo: true, digits: 2 },
        ]),
      ),
      card(
        'Power',
        'half',
        ...chart({
          lines: [
            { name: 'drive.powerOut', label: 'Now' },
            { name: 'drive.meanPower', label: 'Average' },
          ],
          unit: 'W',
          kilo: true,
          digits: 1,
          leastSpan: 4,
          filled: true,
        }),
      ),
      card(
        'Speed',
        'half',
        ...chart({
          lines: [
            { name: 'drive.trueSpeed', label: 'Now' },
            { name: 'drive.meanSpeed', label: 'Average' },
          ],
          unit: 'km/h',
          digits: 0,
          leastSpan: 10,
          filled: true,
        }),
      ),
    ),
};
