import { h } from '../dom.js';
import { chart } from '../parts/chart.js';
import { card } from '../parts/controls.js';
import { reading, rows } from '../parts/readings.js';
import { isImiev } from '../store.js';

/** @type {[name: string, title: string][]} */
const ACCOUNTS = [
  ['car', 'Car'],
  ['bmu', 'BMU'],
  ['counted', 'Counted'],
  ['model', 'Model'],
];

/** @type {[name: string, title: string, digits: number][]} */
const FIGURES = [
  ['Energy', 'Energy left', 0],
  ['UsableEnergy', 'Above 10 %', 0],
  ['Charge', 'Charge left', 1],
  ['Capacity', 'Capacity', 1],
  ['StateOfCharge', 'Charge', 1],
  ['Consumption', 'Use', 0],
  ['Range', 'Range', 0],
];

/** @type {Record<string, Record<string, number>>} Each group's values, with their digits. */
const GROUPS = {
  'The trip': {
    distanceToCharger: 1,
    margin: 0,
    rangeNeeded: 1,
    suggestedSpeed: 0,
    tripPower: 0,
    tripConsumption: 0,
    tripEnergy: 0,
    tripRange: 1,
  },
  'Power and forces': {
    powerOut: 0,
    modelPower: 0,
    auxiliaryPower: 0,
    accelerationPower: 0,
    rollingForce: 0,
    errorTerm: 2,
    errorForce: 0,
    errorPower: 0,
    headwind: 1,
  },
  'So far': {
    energyMeasured: 0,
    energyModelled: 0,
    energyUncorrected: 0,
    distanceDriven: 1,
    modelOdometer: 1,
    trueSpeed: 1,
    longMeanSpeed: 1,
    capacityCheck: 1,
  },
};

function accounts() {
  const head = h('tr', '', h('td'), ...ACCOUNTS.map(([, title]) => h('th', { scope: 'col' }, title)));
  const body = FIGURES.map(([figure, title, digits]) =>
    h(
      'tr',
      '',
      h('th', { scope: 'row' }, title),
      ...ACCOUNTS.map(([account]) => h('td', '', reading({ name: `drive.${account}${figure}`, digits }))),
    ),
  );
  return card(
    'Four accounts of one battery',
    'major',
    h('div', 'scroll', h('table', 'accounts', h('thead', '', head), h('tbody', '', ...body))),
    h('p', 'hint', "Counted and Model start from the car's figure. While they stay close to it, the model can be trusted."),
  );
}

function comparison() {
  const lines = [
    { name: 'drive.powerOut', label: 'Measured' },
    { name: 'drive.modelPower', label: 'Model' },
  ];
  return card('Measured and modelled power', 'minor', ...chart({ lines, unit: 'W', kilo: true, digits: 1, leastSpan: 4 }));
}

/** @type {import('./index.js').View} OBDZero's Calc. */
export const model = {
  id: 'model',
  title: 'Drive model',
  group: 'Details',
  icon: 'sum',
  fits: isImiev,
  render: () =>
    h(
      'div',
      'grid',
      accounts(),
      comparison(),
      ...Object.entries(GROUPS).map(([title, names]) =>
        card(title, 'third', rows(Object.entries(names).map(([name, digits]) => ({ name: `drive.${name}`, digits })))),
      ),
    ),
};
