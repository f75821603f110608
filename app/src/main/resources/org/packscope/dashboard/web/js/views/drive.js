import { command } from '../api.js';
import { h } from '../dom.js';
import { displayed, fixed, toKm, typedNumber } from '../format.js';
import { liveText, watch } from '../live.js';
import { button, card, pill } from '../parts/controls.js';
import { figures, reading } from '../parts/readings.js';
import { toast } from '../shell/toast.js';
import { isImiev, isStale, numberOf } from '../store.js';

const TOO_FAST_KMH = 5;

const hasTrip = () => numberOf('drive.distanceToCharger') > 0;

/**
 * By the range at the suggested speed, against the range needed. The bands are OBDZero's, except
 * that a trip is never on plan if no speed keeps the margin, and is off if none reaches the charger.
 * @returns {import('../parts/controls.js').Pill}
 */
function outlook() {
  const reach = numberOf('drive.tripReach');
  const excess = numberOf('drive.trueSpeed') - numberOf('drive.suggestedSpeed');
  const isEmpty = numberOf('drive.rangeNeeded') === 0;
  if (isEmpty && !isStale('drive.rangeNeeded')) return ['critical', 'critical', 'Charge now'];
  if (isStale('drive.suggestedSpeed') || Number.isNaN(numberOf('drive.suggestedSpeed'))) {
    return ['info', 'clock', 'Waiting for the car'];
  }
  const fallsShort = numberOf('drive.tripRange') < numberOf('drive.distanceToCharger');
  if (reach <= 90 || fallsShort) return ['critical', 'critical', hasTrip() ? 'Charge sooner' : 'Range is less than shown'];
  if (reach <= 95 || (hasTrip() && reach < 100)) return ['warning', 'warning', 'Very tight'];
  if (!hasTrip()) return ['info', 'info', 'No trip set'];
  if (excess > TOO_FAST_KMH) return ['warning', 'down', 'Slow down'];
  return ['good', 'good', reach > 105 ? 'Range to spare' : 'On plan'];
}

function explanation() {
  if (numberOf('drive.rangeNeeded') === 0) return 'The car has no range left.';
  const margin = displayed(numberOf('drive.margin'), 'km');
  const aim = hasTrip()
    ? `reaches the charger with ${fixed(margin.value, 0)} ${margin.unit} left`
    : 'makes the range come true';
  const speed = numberOf('drive.tripReach') < 100 ? 'The speed that goes farthest' : `The fastest steady speed that ${aim}`;
  return `${speed}. It knows no speed limit and no hill ahead.`;
}

function advice() {
  const sign = h('div', '', reading({ name: 'drive.suggestedSpeed', digits: 0 }));
  watch(() => (sign.className = `sign ${outlook()[0]}`));
  return card('Suggested speed', 'half advice', sign, pill(outlook), liveText(h('p', 'hint'), explanation));
}

function distanceForm() {
  const { unit } = displayed(0, 'km');
  const label = `Distance in ${unit}`;
  const input = h('input', { className: 'wide', inputMode: 'decimal', size: 4, placeholder: unit, ariaLabel: label });
  const set = (/** @type {number} */ km) => command('/api/drive', { distanceToCharger: km });
  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const distance = typedNumber(input.value);
    if (Number.isNaN(distance)) {
      toast('warning', 'That is not a distance.', `Type a number of ${unit}, such as 42.`);
    } else if (await set(toKm(distance))) {
      input.value = '';
      input.blur();
    }
  }
  return h('form', { className: 'line', onsubmit }, input, h('button', 'primary', 'Set'), button('', () => set(0), 'Clear'));
}

/** @type {import('./index.js').View} OBDZero's Drive. */
export const drive = {
  id: 'drive',
  title: 'Drive',
  group: 'Now',
  icon: 'route',
  fits: isImiev,
  render: () =>
    h(
      'div',
      'grid',
      advice(),
      h(
        'div',
        'half grid trip',
        card('To the charger', 'split', reading({ name: 'drive.distanceToCharger', digits: 1 }, 'large')),
        card('Range to spare', 'split', reading({ name: 'drive.rangeSurplus', digits: 0 }, 'large')),
        card(
          '',
          '',
          figures([
            { name: 'drive.trueSpeed', label: 'Speed', digits: 0 },
            { name: 'range', label: 'Range', digits: 0 },
            { name: 'drive.distanceDriven', label: 'Driven', digits: 1 },
          ]),
        ),
        card('Distance to the next charger', '', distanceForm(), h('p', 'hint', "It counts down by the car's speed; there is no GPS.")),
      ),
    ),
};
