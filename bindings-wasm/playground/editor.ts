// The text area, with colours and one marked stretch drawn behind it.

import { byId, fill, span } from "./dom.js";

export interface Stretch {
  start: number;
  end: number;
  className: string;
}

export const source = byId<HTMLTextAreaElement>("source");
const backdrop = byId("backdrop");

function followScroll(): void {
  backdrop.scrollTo(source.scrollLeft, source.scrollTop);
}

source.addEventListener("scroll", followScroll);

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

/** Draws the text. With `reveal`, it also scrolls to the mark. */
export function paint(colours: Stretch[], mark?: Stretch, reveal = false): void {
  const text = source.value;
  if (mark === undefined) fill(backdrop, coloured(text, colours, 0, text.length));
  else {
    const { start, end, className } = mark;
    const marked = span(className, "");
    marked.classList.toggle("gap", /^\n?$/.test(text.slice(start, end)));
    fill(marked, coloured(text, colours, start, end));
    fill(backdrop, [
      ...coloured(text, colours, 0, start),
      marked,
      ...coloured(text, colours, end, text.length),
    ]);
    const top = marked.offsetTop - source.scrollTop;
    if (reveal && (top < 0 || top > source.clientHeight - 24)) {
      source.scrollTop = marked.offsetTop - source.clientHeight / 3;
    }
  }
  followScroll();
}
