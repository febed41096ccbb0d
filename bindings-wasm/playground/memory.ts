// Keeps the visitor's text for when they come back to this tab.
//
// A browser would refill the text areas by itself, but with no event on which to redraw the rest.

const KEY = "tomlrs-playground";

export function remember(text: string): void {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    // Storage is blocked or full, and the page works without it.
  }
}

export function recall(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}
