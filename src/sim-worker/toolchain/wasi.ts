import { WASI, type Fd } from '@bjorn3/browser_wasi_shim';

/** System calls over these descriptors, with an empty environment. */
export function createWasi(args: readonly string[], descriptors: Fd[]): WASI {
  const wasi = new WASI([...args], [], descriptors, { debug: false });
  // The shim counts characters here, which leaves too little room for any beyond ASCII.
  wasi.wasiImport.args_sizes_get = (countAddress: number, sizeAddress: number): number => {
    const memory = new DataView(wasi.inst.exports.memory.buffer);
    const bytes = new TextEncoder().encode(args.map((arg) => `${arg}\0`).join(''));
    memory.setUint32(countAddress, args.length, true);
    memory.setUint32(sizeAddress, bytes.length, true);
    return 0;
  };
  return wasi;
}
