// Small choices that outlast a visit. Storage may be blocked; they then last for the visit only.
const PREFIX = 'tpu-playground.';

export function readPreference(name: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(PREFIX + name, value);
  } catch {
    // The choice still holds in memory.
  }
}
