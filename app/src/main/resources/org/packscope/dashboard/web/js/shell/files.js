import { ask } from '../api.js';
import { state } from '../store.js';
import { toast } from './toast.js';

export const UPLOAD_LIMIT_MIB = 256;
const UPLOAD_LIMIT_FILES = 32;

/** A live reading may be hours into a measurement, so it does not end on a slip. */
export const mayLeaveAdapter = () =>
  state.source.kind !== 'adapter' ||
  state.source.failure !== undefined ||
  state.battery.simulated === true ||
  state.battery.type === undefined ||
  confirm('This disconnects the adapter, and ends its counts. Go on?');

/**
 * Sends a recording, and shows its report.
 * @param {File[]} files several are of one battery, such as OBDZero's tables
 */
export async function openFiles(files) {
  if (files.length === 0) return;
  const body = new Blob(files);
  const name = files.length === 1 ? files[0]?.name : `the set of ${files.length} files`;
  if (files.length > UPLOAD_LIMIT_FILES) {
    toast('critical', `An upload holds at most ${UPLOAD_LIMIT_FILES} files.`, 'Put them in one zip.');
  } else if (body.size > UPLOAD_LIMIT_MIB * 2 ** 20) {
    const problem = `Cannot send ${name}: it is larger than the limit of ${UPLOAD_LIMIT_MIB} MiB for uploads.`;
    toast('critical', problem, "Zip it, or open it with 'packscope serve FILE'.");
  } else if (mayLeaveAdapter()) {
    const reading = toast('info', `Reading ${name}…`, '', Infinity);
    const query = files.map((file) => `name=${encodeURIComponent(file.name)}&size=${file.size}`).join('&');
    const opened = await ask(`/api/upload?${query}`, { method: 'POST', body });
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
    const hasFolder = [...(event.dataTransfer?.items ?? [])].some((item) => item.webkitGetAsEntry()?.isDirectory);
    if (hasFolder) toast('warning', 'A folder cannot be sent.', 'Drop the files in it, or a zip of it.');
    else void openFiles(files);
  });
}
