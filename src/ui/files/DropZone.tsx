import { Upload as UploadIcon } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { isLitter, MAX_FILE_COUNT } from '../../sim-worker/project/files';
import { uploadFiles, type Upload } from '../../state/upload';
import { closeDialog } from '../dialogs/dialog-store';
import { useMessages } from './messages';

async function collect(entry: FileSystemEntry, uploads: Upload[]): Promise<void> {
  const path = entry.fullPath.slice(1);
  // Past the limit the upload is refused anyway, however large the folder is.
  if (uploads.length > MAX_FILE_COUNT || isLitter(entry.isFile ? path : `${path}/`)) return;
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) =>
      (entry as FileSystemFileEntry).file(...settle),
    );
    uploads.push({ path, file });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const readBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((...settle) => reader.readEntries(...settle));
  for (let batch = await readBatch(); batch.length > 0; batch = await readBatch()) {
    for (const child of batch) await collect(child, uploads);
  }
}

async function uploadsOf({ items, files }: DataTransfer): Promise<Upload[]> {
  // Both lists are emptied as soon as the event has been handled.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory))
    return [...files].map((file) => ({ path: file.name, file }));
  const uploads: Upload[] = [];
  for (const entry of entries) await collect(entry, uploads);
  return uploads;
}

/** Takes files that are dropped anywhere on the page. */
export function DropZone(): ReactElement | null {
  const t = useMessages();
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      // Each element that the pointer crosses is entered before the last is left.
      if (event.type === 'dragenter') setDepth((count) => count + 1);
      if (event.type === 'dragleave') setDepth((count) => Math.max(count - 1, 0));
      if (event.type !== 'drop') return;
      setDepth(0);
      closeDialog();
      void uploadFiles(uploadsOf(event.dataTransfer));
    };
    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, handle, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div className="drop-zone">
      <UploadIcon aria-hidden />
      <strong>{t('drop')}</strong>
      {t('dropNote')}
    </div>
  );
}
