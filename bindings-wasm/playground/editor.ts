// A text area, with line numbers beside it, and colours and marked stretches behind it.

import { byId, fill, span } from "./dom.js";

export interface Stretch {
  start: number;
  end: number;
  className: string;
}

const LINE_HEIGHT = 24;

export class Editor {
  readonly area: HTMLTextAreaElement;
  readonly #backdrop: HTMLElement;
  readonly #gutter: HTMLElement;

  constructor(id: string) {
    this.area = byId<HTMLTextAreaElement>(id);
    this.#backdrop = byId(`${id}-backdrop`);
    this.#gutter = byId(`${id}-lines`);
    this.area.addEventListener("scroll", () => this.#followScroll());
  }

  /** Draws the text. Each list is in the order of the text. `reveal` scrolls to the first mark. */
  paint(colours: Stretch[], marks: Stretch[] = [], reveal = false): void {
    const text = this.area.value;
    const pieces: (Node | string)[][] = [];
    let done = 0;
    let first: HTMLElement | undefined;
    for (const mark of marks) {
      const start = Math.max(mark.start, done);
      const end = Math.max(mark.end, start);
      const marked = span(mark.className, "");
      marked.classList.toggle("gap", /^\n?$/.test(text.slice(start, end)));
      fill(marked, coloured(text, colours, start, end));
      pieces.push([...coloured(text, colours, done, start), marked]);
      first ??= marked;
      done = end;
    }
    pieces.push([...coloured(text, colours, done, text.length)]);
    fill(this.#backdrop, pieces.flat());
    this.#gutter.textContent = Array.from(text.split("\n"), (_, index) => index + 1).join("\n");
    if (reveal && first) this.#reveal(first);
    this.#followScroll();
  }

  /** Puts the caret at `index`, in view. */
  goTo(index: number): void {
    this.area.setSelectionRange(index, index);
    this.area.blur();
    this.area.focus();
  }

  #reveal({ offsetTop }: HTMLElement): void {
    const { scrollTop, clientHeight } = this.area;
    if (offsetTop < scrollTop || offsetTop > scrollTop + clientHeight - LINE_HEIGHT) {
      this.area.scrollTop = offsetTop - clientHeight / 3;
    }
  }

  #followScroll(): void {
    this.#backdrop.scrollTo(this.area.scrollLeft, this.area.scrollTop);
    this.#gutter.scrollTop = this.area.scrollTop;
  }
}

/** The text from `start` to `end`, cut at the `colours`, which are in order and do not overlap. */
function* coloured(
  text: string,
  colours: Stretch[],
  start: number,
  end: number,
): Generator<Node | string> {
  let done = start;
  for (const colour of colours) {
    const [from, to] = [Math.max(colour.start, done), Math.min(colour.end, end)];
    if (from >= to) continue;
    yield text.slice(done, from);
    yield span(colour.className, text.slice(from, to));
    done = to;
  }
  yield text.slice(done, end);
}
