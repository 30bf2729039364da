// Says what a C++ program has thrown, from the object and its `type_info` (the Itanium ABI).
import type { ProgramInstance } from '../program/instance';

const MAX_BASES = 8;

/** Enough of demangling for a class in namespaces. */
function className(mangled: string): string {
  const parts = /^N?St/.test(mangled) ? ['std'] : [];
  let rest = mangled.replace(/^N?(St)?/, '');
  for (let match; (match = /^\d+/.exec(rest));) {
    const end = match[0].length + Number(match[0]);
    parts.push(rest.slice(match[0].length, end));
    rest = rest.slice(end);
  }
  return (
    parts.filter((part) => !part.startsWith('__')).join('::') || `a value of type '${mangled}'`
  );
}

/** A class with one base keeps that base's `type_info` after its own name. */
function isStandardException(instance: ProgramInstance, type: number): boolean {
  const { data } = instance;
  for (let depth = 0, at = type; depth < MAX_BASES && at + 12 < data.byteLength; depth++) {
    const name = data.getUint32(at + 4, true);
    const text = new TextDecoder().decode(instance.bytes.subarray(name, name + 13));
    if (text === 'St9exception\0') return true;
    at = data.getUint32(at + 8, true);
  }
  return false;
}

/** `exception` is 0 if the object has not been built yet. */
export function describeException(
  instance: ProgramInstance,
  exception: number,
  type: number,
): string {
  const mangled = instance.readString(instance.readInt32s(type + 4, 1)[0]);
  if (exception === 0) return className(mangled);
  const word = instance.data.getInt32(exception, true);
  if (mangled === 'i') return `the number ${word}`;
  if (mangled === 'PKc' || mangled === 'Pc') return `"${instance.readString(word)}"`;
  if (!isStandardException(instance, type)) return className(mangled);
  const what = instance.readString(Number(instance.invoke('host_what', exception)));
  return `${className(mangled)}: "${what}"`;
}
