import { h, setAttribute, setText } from '../dom.js';
import { fixed } from '../format.js';
import { rebuilt, watch } from '../live.js';
import { isStale, numberOf, state } from '../store.js';

/**
 * @typedef {object} Measure
 * @property {string} field
 * @property {string} label
 * @property {string} unit
 * @property {number} digits
 * @property {number} marksFrom the extremes are marked once their difference is over this
 * @property {number} fullTint this far from the median, a cell has its strongest colour
 * @property {boolean} highIsGood
 * @property {boolean} [relative] both amounts are shares of the median, as cells come in all sizes
 */

/** @type {[Measure, ...Measure[]]} The first two thresholds are those of OBDZero's manual. */
export const MEASURES = [
  { field: 'voltage', label: 'Voltage', unit: 'V', digits: 3, marksFrom: 0.02, fullTint: 0.05, highIsGood: true },
  { field: 'temperature', label: 'Temperature', unit: '°C', digits: 1, marksFrom: 1, fullTint: 5, highIsGood: false },
  { field: 'capacity', label: 'Capacity', unit: 'Ah', digits: 1, marksFrom: 0.03, fullTint: 0.1, highIsGood: true, relative: true },
  { field: 'chemicalCapacity', label: 'QMax', unit: 'Ah', digits: 2, marksFrom: 0.03, fullTint: 0.1, highIsGood: true, relative: true },
  { field: 'resistance', label: 'Resistance', unit: 'mΩ', digits: 2, marksFrom: 0.25, fullTint: 0.6, highIsGood: false, relative: true },
];

/**
 * Returns whether a cell's field is a result or a record, which does not go stale.
 * @param {string} field
 */
export const isResult = (field) => field !== 'voltage' && field !== 'temperature';

/** A car's pack, as opposed to a gauge's. */
export const hasManyCells = () => state.cells.length > 16;

/** A step of the measurement is no difference worth a colour. */
const NOISE_TINT = 0.1;

/** Keeps a difference of exactly the threshold, such as 4.02 − 4.00, from counting as more. */
const ROUNDING = 1e-6;

/** The car's own extremes come in steps of 10 mV, and the cells in steps of 5 mV. */
const IN_STEP_VOLTS = 0.015 + ROUNDING;
const SETTLE_MS = 2000;
let outOfStepUntil = 0;

/**
 * Cells are read in turn, so a changing load makes them look unlike. The battery's own highest and
 * lowest voltage are of one instant, and show when that is so.
 * @param {number} volts between the highest and the lowest cell on the map
 */
function isOutOfStep(volts) {
  if (volts > numberOf('cellVoltageMax') - numberOf('cellVoltageMin') + IN_STEP_VOLTS) {
    outOfStepUntil = performance.now() + SETTLE_MS;
  }
  return performance.now() < outOfStepUntil;
}

/** @param {Measure} measure */
export function spreadOf(measure) {
  const values = state.cells.flatMap((cell) => cell.fields[measure.field] ?? []).sort((a, b) => a - b);
  const low = values[0] ?? NaN;
  const high = values.at(-1) ?? NaN;
  const median = values[values.length >> 1] ?? NaN;
  const scale = measure.relative ? median : 1;
  if (measure.field === 'voltage' && isOutOfStep(high - low)) {
    return { low: numberOf('cellVoltageMin'), high: numberOf('cellVoltageMax'), median, scale, inStep: false, marked: false };
  }
  const doubt = Math.max(0, ...state.cells.map((cell) => cell.fields[`${measure.field}Uncertainty`] ?? 0));
  const least = Math.max(measure.marksFrom * scale, measure.field === 'resistance' ? 2 * doubt : 0);
  return { low, high, median, scale, inStep: true, marked: high - low > least + ROUNDING };
}

/**
 * The cells as they lie in the pack.
 * @param {Measure} measure
 * @param {() => string | undefined} selected
 * @param {(id: string) => void} select
 */
export function packMap(measure, selected, select) {
  let spread = spreadOf(measure);
  watch(() => (spread = spreadOf(measure)));

  /** @param {import('../store.js').Cell} place */
  function tile({ id, module }) {
    const index = state.cells.findIndex((cell) => cell.id === id);
    const number = h('span', 'number');
    const flag = h('span', 'flag', '!');
    const name = module === undefined && h('small', '', id);
    const element = h('button', { className: 'cell', value: id, onclick: () => select(id) }, name, number, flag);
    watch(() => {
      const value = state.cells[index]?.fields[measure.field] ?? NaN;
      const offset = (spread.inStep && value - spread.median) || 0;
      const isUsual = value === spread.median && hasManyCells();
      const extreme = isUsual ? '' : value === spread.high ? '▲' : value === spread.low ? '▼' : '';
      const text = fixed(value, measure.digits);
      setText(number, text);
      setAttribute(element, 'aria-label', `Cell ${id}: ${text} ${measure.unit}`);
      setAttribute(element, 'aria-pressed', String(selected() === id));
      setAttribute(element, 'data-mark', spread.marked ? extreme : '');
      const tint = Math.abs(offset) / (measure.fullTint * spread.scale) - NOISE_TINT;
      element.style.setProperty('--tint', Math.min(1, Math.max(0, tint)).toFixed(2));
      const lowSide = offset < 0 || (offset === 0 && value === spread.low);
      element.classList.toggle('poor', lowSide === measure.highIsGood);
      element.classList.toggle('stale', !isResult(measure.field) && isStale(`cell.${id}.${measure.field}`));
      flag.hidden = !state.findings.some((finding) => finding.severity !== 'info' && finding.cells.includes(id));
    });
    return element;
  }

  return rebuilt(h('div', 'pack'), () => state.cells.map((cell) => cell.id), () => {
    const modules = [...new Set(state.cells.flatMap((cell) => cell.module ?? []))];
    if (modules.length === 0) return [h('div', hasManyCells() ? 'loose many' : 'loose', ...state.cells.map(tile))];
    return [
      h('div', 'module', h('small'), ...[...'ABCDEFGH'].map((letter) => h('small', '', letter))),
      ...modules.map((module) => {
        const tiles = state.cells.filter((cell) => cell.module === module).map((cell) => {
          const element = tile(cell);
          // A cell that has not been heard yet leaves its place empty.
          element.style.gridColumn = String('ABCDEFGH'.indexOf(cell.id.slice(-1)) + 2);
          return element;
        });
        return h('div', 'module', h('small', '', String(module)), ...tiles);
      }),
    ];
  });
}
