import { notice } from '../parts/notice.js';

const SHOWN_MS = 9000;

/**
 * Shows a message until it is tapped, replaced or old.
 * @param {string} tone
 * @param {string} message
 * @param {string} [nextStep]
 */
export function toast(tone, message, nextStep) {
  const element = notice(tone, message, nextStep);
  element.classList.add('toast');
  element.role = 'alert';
  element.onclick = () => element.remove();
  document.querySelector('.toast')?.remove();
  document.body.append(element);
  setTimeout(() => element.remove(), SHOWN_MS);
  return element;
}
