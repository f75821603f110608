import { refresh } from '../live.js';

const KEY = 'packscope-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

systemIsDark.addEventListener('change', applyTheme);

/** Returns auto, day or night. Each screen keeps its own choice. */
export const chosenTheme = () => localStorage.getItem(KEY) ?? 'auto';

export const isNight = () => (chosenTheme() === 'auto' ? systemIsDark.matches : chosenTheme() === 'night');

/** @param {string} theme */
export function chooseTheme(theme) {
  localStorage.setItem(KEY, theme);
  applyTheme();
}

export function applyTheme() {
  document.documentElement.dataset.theme = isNight() ? 'night' : 'day';
  refresh();
}
