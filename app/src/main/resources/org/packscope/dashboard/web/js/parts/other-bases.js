import { h } from '../dom.js';
import { rebuilt } from '../live.js';
import { isImiev, numberOf, state } from '../store.js';
import { card } from './controls.js';
import { rows } from './readings.js';

/** @type {[name: string, title: string, newAh: number][]} */
const BASES = [
  ['capacityBroadcast', 'Broadcast capacity', 50],
  ['capacityBmu', "The BMU's capacity", 48],
  ['capacityMeasured', 'Measured capacity', 50],
];

const WHY = 'LEV50 cells are rated 50 Ah, but no car reports over about 48 Ah, so Packscope judges against 48 Ah.';

/** The figures of health that OBDZero shows, to compare with an owner's old notes. */
export function otherBases() {
  const hasOriginalCells = () => isImiev() && state.settings['cell-type']?.toLowerCase() === 'lev50';
  const known = () => (hasOriginalCells() ? BASES.filter(([name]) => name in state.values) : []);
  const specs = () =>
    known().map(([name, title, newAh]) => ({
      name: `${name}Share`,
      label: `${title}, of ${newAh} Ah`,
      value: () => (100 * numberOf(name)) / newAh,
      unit: '%',
      digits: 0,
      lasting: true,
    }));
  return rebuilt(h('div', 'stack'), known, () => [
    known().length > 0 && card('Health as OBDZero gives it', '', rows(specs()), h('p', 'hint', WHY)),
  ]);
}
