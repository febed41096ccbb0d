// UTF-8, also where `TextEncoder` and `TextDecoder` are missing: in jsdom and in audio worklets.

interface Encoder {
  /** Writes the characters that fit, with U+FFFD for a lone surrogate. */
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
}

interface Decoder {
  /** `bytes` are valid UTF-8. A byte order mark stays. */
  decode(bytes: Uint8Array): string;
}

/** The first byte's high bits, by the length of the sequence. */
const LEADING_BITS = [0, 0, 0xc0, 0xe0, 0xf0];
/** `fromCodePoint` takes its code points as arguments, on the stack. */
const POINTS_AT_ONCE = 4096;

export const encoder: Encoder =
  typeof globalThis.TextEncoder?.prototype.encodeInto === "function"
    ? new TextEncoder()
    : { encodeInto };

export const decoder: Decoder =
  typeof TextDecoder === "function" ? new TextDecoder("utf-8", { ignoreBOM: true }) : { decode };

export function toUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(utf8Length(text));
  encoder.encodeInto(text, bytes);
  return bytes;
}

export function utf8Length(text: string): number {
  const scratch = new Uint8Array(Math.min(3 * text.length, 1 << 20));
  let length = 0;
  for (let done = 0; done < text.length; ) {
    let end = done + (1 << 18);
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    length += encoder.encodeInto(text.slice(done, end), scratch).written;
    done = end;
  }
  return length;
}

/** `text` with U+FFFD for each lone surrogate, which the core would refuse. */
export function wellFormed(text: string): string {
  return text.replace(/[\uD800-\uDFFF]/gu, "\uFFFD");
}

function encodeInto(text: string, bytes: Uint8Array): { read: number; written: number } {
  let [read, written] = [0, 0];
  while (read < text.length) {
    let point = text.codePointAt(read) as number;
    if (point >= 0xd800 && point <= 0xdfff) point = 0xfffd;
    const size = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (written + size > bytes.length) break;
    for (let at = size - 1; at > 0; at--, point >>= 6) bytes[written + at] = 0x80 | (point & 63);
    bytes[written] = LEADING_BITS[size] | point;
    written += size;
    read += size === 4 ? 2 : 1;
  }
  return { read, written };
}

function decode(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const points: number[] = [];
    while (at < bytes.length && points.length < POINTS_AT_ONCE) {
      const first = bytes[at++];
      const size = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
      let point = first ^ LEADING_BITS[size];
      for (let left = size - 1; left > 0; left--) point = (point << 6) | (bytes[at++] & 63);
      points.push(point);
    }
    text += String.fromCodePoint(...points);
  }
  return text;
}
