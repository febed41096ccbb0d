import { refusal } from "./error.js";
import { utf8Length } from "./utf8.js";

/** The core's limit, in bytes. It is checked here too, before anything is copied. */
export const MAX_INPUT_SIZE = 2 ** 30;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_INPUT_SIZE) return;
  throw refusal("too-large", "the text is larger than 1 GiB", "split it into smaller files");
}

export function checkSizeOf(text: string): void {
  if (text.length > MAX_INPUT_SIZE / 3) checkSize(utf8Length(text));
}
