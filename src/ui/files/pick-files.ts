import { uploadFiles } from '../../state/upload';

/** Opens the system's file picker. */
export function pickFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => {
    void uploadFiles([...(input.files ?? [])].map((file) => ({ path: file.name, file })));
  });
  input.click();
}
