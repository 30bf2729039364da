import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { DEFAULT_SETTINGS, type ProjectFile } from '../../sim-worker/project/project';
import { deleteProject, readProject, type KeptProject } from './database';
import { Draft } from './draft';

const listener = { onFork: () => 'copy', onSaved: vi.fn(), onFailed: vi.fn() };
const DATA = { path: 'in.bin', content: new Uint8Array([1, 2]) };
const text = (content: string) => ({ path: 'main.pl', content });

async function save(draft: Draft, ...files: ProjectFile[]) {
  draft.save({ name: '', exampleId: undefined, settings: DEFAULT_SETTINGS, activePath: '', files });
  await draft.saving;
}

const stored = async ({ id }: Draft) => (await readProject(id)) as KeptProject;

test('the last of many quick edits is stored', async () => {
  const draft = new Draft(listener);
  await Promise.all(['a', 'ab', 'abc'].map((content) => save(draft, text(content), DATA)));
  expect((await stored(draft)).files).toEqual([text('abc'), DATA]);
  await save(draft, { ...DATA, path: 'renamed.bin' });
  expect((await stored(draft)).files).toEqual([{ ...DATA, path: 'renamed.bin' }]);
});

test('a tab that is behind saves a copy, and overwrites nothing', async () => {
  const first = new Draft(listener);
  await save(first, text('old'), DATA);
  const kept = await stored(first);
  const second = new Draft(listener, kept);
  await save(first, text('first'), DATA);
  await first.close();
  await save(second, text('second'), kept.files[1]);
  expect((await stored(first)).files).toEqual([text('first'), DATA]);
  expect(await stored(second)).toMatchObject({ name: 'copy', files: [text('second'), DATA] });
});

test('a project that another tab deleted comes back whole at the next edit', async () => {
  const draft = new Draft(listener);
  await save(draft, text('a'), DATA);
  await deleteProject(draft.id);
  expect(await readProject(draft.id)).toBe('gone');
  await save(draft, text('b'), DATA);
  expect((await stored(draft)).files).toEqual([text('b'), DATA]);
});

test('a save that fails leaves the last one whole, and the next makes up for it', async () => {
  const draft = new Draft(listener);
  await save(draft, text('a'), DATA);
  const full = new DOMException('full', 'QuotaExceededError');
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw full;
  });
  await save(draft, text('b'));
  expect(listener.onFailed).toHaveBeenCalledWith(draft, full);
  expect((await stored(draft)).files).toEqual([text('a'), DATA]);
  await save(draft, text('c'));
  expect((await stored(draft)).files).toEqual([text('c')]);
});
