// A kernel may print a tensor's address before the plan has chosen it. `to_string` leaves a mark,
// made of private-use characters, which is filled in when the launch has been planned.
import type { StorageInfo } from '../../run/run';
import type { View } from '../model/view';

const MARK = /\uE000(\d+)\+([\d.-]+)\uE001/g;

export function addressMark({ storage, offsetBytes }: View): string {
  return `\uE000${storage.id}+${offsetBytes}\uE001`;
}

export function resolveAddressMarks(text: string, storages: readonly StorageInfo[]): string {
  return text.replace(MARK, (_mark, id: string, offsetBytes: string) => {
    const addresses = storages.at(Number(id))?.addresses ?? [];
    const texts = addresses.map(
      (base) => `0x${Math.floor(base + Number(offsetBytes)).toString(16)}`,
    );
    return texts.join(' and ') || 'none';
  });
}
