import { ask } from '../api.js';
import { state } from '../store.js';
import { toast } from './toast.js';

export const UPLOAD_LIMIT_MIB = 256;

/** A live reading may be hours into a measurement, so it does not end on a slip. */
export const mayLeaveAdapter = () =>
  state.source.kind !== 'adapter' ||
  state.battery.simulated === true ||
  state.battery.type === undefined ||
  confirm('This disconnects the adapter, and ends its counts. Go on?');

/**
 * Sends a recording, and shows its report.
 * @param {File | undefined} file
 */
export async function openFile(file) {
  if (!file) return;
  if (file.size > UPLOAD_LIMIT_MIB * 2 ** 20) {
    const problem = `${file.name} is larger than the limit of ${UPLOAD_LIMIT_MIB} MiB for uploads.`;
    toast('critical', problem, "Zip it, or open it with 'packscope serve FILE'.");
  } else if (mayLeaveAdapter()) {
    const reading = toast('info', `Reading ${file.name}…`);
    const opened = await ask(`/api/upload?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file });
    reading.remove();
    if (opened) location.hash = 'health';
  }
}

/** Lets a file be dropped anywhere on the page. */
export function acceptDrops() {
  const { classList } = document.body;
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dropping');
  });
  addEventListener('dragleave', () => classList.remove('dropping'));
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    classList.remove('dropping');
    if (files.length > 0) event.preventDefault();
    if (files.length > 1) toast('warning', 'Drop one file at a time.', 'Files that belong together can go in one zip.');
    else void openFile(files[0]);
  });
}
