// Reads zip archives from anywhere. Unlike fflate's reader it checks every member's size and
// checksum, and understands the names that Chinese Windows and macOS write.
import { Fault } from '../run/diagnostic';
import { crc32 } from './crc32';
import { inflateUpTo } from './inflate';
import { decodeUnmarked } from './text';

export interface ZipMember {
  readonly name: string;
  /** Unpacked, as the archive claims; `read` holds it to that. */
  readonly bytes: number;
  read(): Uint8Array;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x07064b50 };
const END_BYTES = 22;
const IN_ZIP64_FIELD = 0xffffffff;
const METHOD = { stored: 0, deflated: 8 };
const ENCRYPTED_FLAG = 1;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

export function damagedFile(name: string, cause: string): Fault {
  return new Fault('bad-file', `cannot read ${name}: ${cause}`);
}

class Archive {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {}

  members(): ZipMember[] {
    const end = this.endRecord();
    const isZip64 = end >= 20 && this.number(end - 20, 4) === SIGNATURE.end64;
    const end64 = isZip64 ? this.number(end - 12, 8) : 0;
    const count = isZip64 ? this.number(end64 + 32, 8) : this.number(end + 10, 2);
    let at = isZip64 ? this.number(end64 + 48, 8) : this.number(end + 16, 4);
    const members: ZipMember[] = [];
    while (members.length < count) {
      if (this.number(at, 4) !== SIGNATURE.central) throw this.damage('its list of files');
      members.push(this.memberAt(at));
      at += 46 + this.number(at + 28, 2) + this.number(at + 30, 2) + this.number(at + 32, 2);
    }
    return members;
  }

  private damage(part: string): Fault {
    return damagedFile(this.name, `the archive is damaged or cut short, in ${part}`);
  }

  private slice(at: number, length: number): Uint8Array {
    if (at + length > this.bytes.length) throw this.damage('its list of files');
    return this.bytes.subarray(at, at + length);
  }

  private number(at: number, length: number): number {
    return this.slice(at, length).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  /** A comment of up to 65535 bytes may follow it. */
  private endRecord(): number {
    const last = this.bytes.length - END_BYTES;
    for (let at = last; at >= Math.max(0, last - 0xffff); at--) {
      if (this.number(at, 4) === SIGNATURE.end) return at;
    }
    throw this.damage('its last bytes');
  }

  /** The unpacked size, the packed size and the offset, each of which may be in a Zip64 field. */
  private extentAt(entry: number): number[] {
    let field = entry + 46 + this.number(entry + 28, 2);
    const fieldsEnd = field + this.number(entry + 30, 2);
    while (field < fieldsEnd && this.number(field, 2) !== 1) field += 4 + this.number(field + 2, 2);
    let wideCount = 0;
    return [24, 20, 42].map((offset) => {
      const value = this.number(entry + offset, 4);
      return value === IN_ZIP64_FIELD ? this.number(field + 4 + 8 * wideCount++, 8) : value;
    });
  }

  private memberAt(entry: number): ZipMember {
    const name = decodeUnmarked(this.slice(entry + 46, this.number(entry + 28, 2)));
    const [bytes, packedBytes, local] = this.extentAt(entry);
    const read = (): Uint8Array => {
      if (this.number(entry + 8, 2) & ENCRYPTED_FLAG) {
        throw damagedFile(this.name, `'${name}' in it is locked with a password`);
      }
      if (this.number(local, 4) !== SIGNATURE.local) throw this.damage(`'${name}'`);
      const start = local + 30 + this.number(local + 26, 2) + this.number(local + 28, 2);
      const packed = this.slice(start, packedBytes);
      const content = this.unpack(packed, this.number(entry + 10, 2), bytes, name);
      if (content?.length === bytes && crc32(content) === this.number(entry + 16, 4))
        return content;
      throw this.damage(`'${name}'`);
    };
    return { name, bytes, read };
  }

  private unpack(
    packed: Uint8Array,
    method: number,
    bytes: number,
    name: string,
  ): Uint8Array | undefined {
    // A copy, so that a member does not keep the whole archive in memory.
    if (method === METHOD.stored) return new Uint8Array(packed);
    if (method !== METHOD.deflated) {
      const cause = `'${name}' in it is packed by method ${method}; pack it again with deflate`;
      throw damagedFile(this.name, cause);
    }
    try {
      return inflateUpTo(packed, bytes);
    } catch {
      return undefined;
    }
  }
}

/** `name` is what messages call the archive. Every failure is a `Fault`. */
export function zipMembers(bytes: Uint8Array, name: string): ZipMember[] {
  if (!isZip(bytes)) throw damagedFile(name, 'it does not start as a zip archive does');
  return new Archive(bytes, name).members();
}
