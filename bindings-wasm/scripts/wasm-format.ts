// As much of WebAssembly's binary format as the build needs.

export const DATA_SECTION = 11;
const HEADER_SIZE = 8;

/** Offsets in the module: of the section's id, of what follows its size, and of its end. */
export interface Section {
  start: number;
  contents: number;
  end: number;
}

export function findSection(module: Uint8Array, id: number): Section {
  for (let start = HEADER_SIZE; start < module.length; ) {
    const { value: size, end: contents } = readLeb128(module, start + 1);
    if (module[start] === id) return { start, contents, end: contents + size };
    start = contents + size;
  }
  throw new Error(`the module has no section ${id}`);
}

export function readLeb128(bytes: Uint8Array, start: number): { value: number; end: number } {
  let [value, end] = [0, start];
  do value |= (bytes[end] & 0x7f) << (7 * (end - start));
  while (bytes[end++] >= 0x80);
  return { value, end };
}

export function toLeb128(value: number): Uint8Array {
  if (value < 0x80) return Uint8Array.of(value);
  return Uint8Array.of(0x80 | (value & 0x7f), ...toLeb128(value >>> 7));
}
