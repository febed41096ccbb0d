const FIRST_ROOM = 1024;
/** More room than this is not kept for the next list. */
const LARGEST_SPARE = 1 << 20;

/** Taken while a list is being written, since the user's code may start another meanwhile. */
let spare: Int32Array | undefined;

/** A growing list of 32-bit words. It is quicker to fill, and to copy from, than an `Array`. */
export class Words {
  private room: Int32Array = spare ?? new Int32Array(FIRST_ROOM);
  length = 0;

  constructor() {
    spare = undefined;
  }

  push(word: number): void {
    if (this.length === this.room.length) this.grow();
    this.room[this.length++] = word;
  }

  pushAll(...words: number[]): void {
    for (const word of words) this.push(word);
  }

  /** Ends the list. The next list may overwrite the result. */
  finish(): Int32Array {
    if (this.room.length <= LARGEST_SPARE) spare = this.room;
    return this.room.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Int32Array(this.length * 2);
    larger.set(this.room);
    this.room = larger;
  }
}
