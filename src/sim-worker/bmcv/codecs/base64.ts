// Base64 between byte arrays: the platform's functions go through strings, and reject bad input
// without saying where it is.
const ALPHABET = new TextEncoder().encode(
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
);
const PAD = '='.charCodeAt(0);
const VALUES = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(byte));

export function encodeBase64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  const { length } = bytes;
  for (let from = 0, to = 0; from < length; from += 3, to += 4) {
    const [second, third] = [from + 1 < length, from + 2 < length];
    const group =
      (bytes[from] << 16) | (second ? bytes[from + 1] << 8 : 0) | (third ? bytes[from + 2] : 0);
    text[to] = ALPHABET[group >> 18];
    text[to + 1] = ALPHABET[(group >> 12) & 63];
    text[to + 2] = second ? ALPHABET[(group >> 6) & 63] : PAD;
    text[to + 3] = third ? ALPHABET[group & 63] : PAD;
  }
  return text;
}

function withoutPadding(text: Uint8Array): Uint8Array {
  const padding = text.at(-1) !== PAD ? 0 : text.at(-2) !== PAD ? 1 : 2;
  return text.subarray(0, text.length - padding);
}

/** The position of the first byte that is not base64, or -1. */
export function firstInvalidBase64(text: Uint8Array): number {
  const digits = withoutPadding(text);
  for (let at = 0; at < digits.length; at++) if (VALUES[digits[at]] < 0) return at;
  return -1;
}

export function decodeBase64(text: Uint8Array): Uint8Array {
  const digits = withoutPadding(text);
  const bytes = new Uint8Array(Math.floor((digits.length * 3) / 4));
  let pending = 0;
  let pendingBits = 0;
  for (let from = 0, to = 0; from < digits.length; from++) {
    pending = (pending << 6) | VALUES[digits[from]];
    pendingBits += 6;
    if (pendingBits >= 8) {
      pendingBits -= 8;
      bytes[to++] = pending >> pendingBits;
    }
  }
  return bytes;
}
