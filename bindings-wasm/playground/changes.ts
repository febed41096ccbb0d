// The lines that an edit of the data, or formatting, has changed.

import { diffLines } from "diff";
import { byId, fill, row } from "./dom.js";
import type { Stretch } from "./editor.js";

/** Else a last line without its line end would count as changed when another follows it. */
function ended(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

/** Lists the lines that differ, and returns where the new ones stand in `after`. */
export function showChanges(before: string, after: string): Stretch[] {
  const marks: Stretch[] = [];
  const rows: HTMLElement[] = [];
  let start = 0;
  for (const { value, added, removed } of diffLines(ended(before), ended(after))) {
    if (added) marks.push({ start, end: start + value.length, className: "changed" });
    if (!removed) start += value.length;
    if (!added && !removed) continue;
    for (const line of value.replace(/\n$/, "").split("\n")) {
      rows.push(added ? row("added", `+ ${line}`) : row("removed", `- ${line}`));
    }
  }
  fill(byId("changes"), rows.length > 0 ? rows : [row("kind", "None yet. Edit the data.")]);
  return marks;
}
