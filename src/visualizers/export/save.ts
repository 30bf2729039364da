// What each entry of the menu saves. The heavy parts load when they are first needed.
import { zipSync } from 'fflate';
import { traceJson } from '../../sim-worker/run/report';
import type { Run } from '../../sim-worker/run/run';
import type { Simulation } from '../../sim-worker/run/simulation';
import { cssColor } from '../../state/colors';
import { download } from '../../state/download';
import { outputsNpz } from '../../state/runner/runner';
import { inlineFontCss } from './fonts';
import { useMessages } from './messages';

const PICTURE_SCALE = 2;
/** A zip archive that holds nothing. */
const EMPTY_ARCHIVE_BYTES = 22;

export function saveTrace(run: Run): void {
  download('trace.json', traceJson(run));
}

export async function saveBuffers(): Promise<void> {
  const archive = await outputsNpz();
  if (!archive || archive.length <= EMPTY_ARCHIVE_BYTES) {
    throw new Error(useMessages.now('noBuffers'));
  }
  download('outputs.npz', archive);
}

/** One file is saved as it is; several go in an archive. */
export function nameOfFiles(files: Simulation['files']): string {
  return files.size === 1 ? [...files.keys()][0].replace(/^.*\//, '') : 'files.zip';
}

export function saveFiles(files: Simulation['files']): void {
  if (files.size === 1) return download(nameOfFiles(files), [...files.values()][0]);
  download(nameOfFiles(files), zipSync(Object.fromEntries(files), { level: 1 }));
}

export async function savePicture(view: string): Promise<void> {
  const { toBlob } = await import('html-to-image');
  const element = document.querySelector<HTMLElement>(`[data-view="${CSS.escape(view)}"]`);
  // A view that scrolls marks its content, so that the picture holds all of it.
  const content = element?.querySelector<HTMLElement>('[data-picture]') ?? element;
  const options = {
    pixelRatio: PICTURE_SCALE,
    backgroundColor: cssColor('--surface'),
    fontEmbedCSS: await inlineFontCss(),
  };
  const picture = content && (await toBlob(content, options));
  if (!picture) throw new Error(useMessages.now('notOnScreen'));
  download(`${view}.png`, picture);
}
