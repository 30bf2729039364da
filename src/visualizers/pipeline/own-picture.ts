// Runs the program on a picture of the user's: the file joins the project, and its name becomes
// the program's first argument.
import { decodeRawVideo, isRawVideoName } from '../../sim-worker/formats/raw-video';
import { checkProjectSize, sizeOfFile } from '../../sim-worker/project/files';
import type { ProjectFile } from '../../sim-worker/project/project';
import { changeSettings, useProject, writeFile } from '../../state/project-store';
import { runProject } from '../../state/runner/runner';
import { useMessages } from './messages';

/** A phone's photo would take seconds to decode on every run, so a smaller copy is used. */
const MAX_SIDE = 2048;
const READ_AS_IT_IS = ['image/png', 'image/jpeg', 'image/webp', 'image/bmp'];

/** Whether the program can be given a picture that way. */
export function takesPicture(files: readonly ProjectFile[]): boolean {
  return files.some(
    ({ content }) => typeof content === 'string' && content.includes('playground_read_picture'),
  );
}

/** The browser decodes it once, which also tells whether it is a picture at all. */
async function prepared(file: File): Promise<File> {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error(useMessages.now('notAPicture', { name: file.name }));
  });
  const scale = Math.min(MAX_SIDE / Math.max(bitmap.width, bitmap.height), 1);
  if (scale === 1 && READ_AS_IT_IS.includes(file.type)) return file;
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(side * scale));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('the browser has no canvas to scale it on');
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.92 });
  return new File([blob], `${file.name.replace(/\.\w+$/, '')}_${width}x${height}.jpg`);
}

/** No file of the project is overwritten. */
function unusedName(name: string): string {
  const paths = new Set(useProject.getState().files.map(({ path }) => path));
  const plain = name.replace(/[/\\]/g, '_');
  let candidate = plain;
  for (let count = 2; paths.has(candidate); count++) candidate = `${count}-${plain}`;
  return candidate;
}

/** Rejects, and changes nothing, if the file is not a picture. */
export async function addPicture(given: File): Promise<void> {
  const isRaw = !given.type.startsWith('image/') && isRawVideoName(given.name);
  const file = isRaw ? given : await prepared(given);
  const path = unusedName(file.name);
  const sizes = useProject
    .getState()
    .files.map((each) => ({ path: each.path, bytes: sizeOfFile(each) }));
  checkProjectSize([...sizes, { path, bytes: file.size }]);
  const content = new Uint8Array(await file.arrayBuffer());
  if (isRaw) decodeRawVideo(content, path);
  writeFile({ path, content });
}

function isPicture({ path, content }: ProjectFile): boolean {
  return (
    typeof content !== 'string' && (/\.(png|jpe?g|webp|bmp)$/i.test(path) || isRawVideoName(path))
  );
}

/** Runs the program on each picture that is added, by whatever way, until the result is called. */
export function runOnAddedPictures(): () => void {
  return useProject.subscribe(({ files, settings }, before) => {
    const [added, ...others] = files.filter((file) => !before.files.includes(file));
    const isAddition = added && others.length === 0 && files.length >= before.files.length;
    if (!isAddition || !isPicture(added) || !takesPicture(files)) return;
    changeSettings({ args: [added.path, ...settings.args.slice(1)] });
    void runProject();
  });
}
