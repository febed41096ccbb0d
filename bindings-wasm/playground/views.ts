// The syntax tree and the list of mistakes.

import type { SyntaxElement, SyntaxElementKind, TomlError } from "tomlrs";
import { byId, fill, span } from "./dom.js";

/** More rows would make typing slow, and nobody would scroll through them. */
const MOST_NODES = 5000;

const SCALARS: SyntaxElementKind[] = ["integer", "float", "boolean", "datetime", "null"];

/** The class that colours a node, if it is a leaf. */
export function colourOf({ kind }: SyntaxElement): string | undefined {
  if (kind === "key-part") return "key";
  if (kind === "error" || kind === "string" || kind === "comment") return kind;
  return SCALARS.includes(kind) ? "scalar" : undefined;
}

/** A message, with what it has between backticks set as code. */
function prose(className: string, text: string): HTMLElement {
  const element = span(className, "");
  const pieces = text.split(/`([^`]+)`/);
  fill(
    element,
    pieces.map((piece, index) => (index % 2 ? span("code", piece) : piece)),
  );
  return element;
}

/** Lists the mistakes in place of the data. `choose` gets the one that is clicked. */
export function showErrors(errors: readonly TomlError[], choose: (error: TomlError) => void): void {
  document.body.classList.toggle("invalid", errors.length > 0);
  byId("errors-panel").hidden = errors.length === 0;
  const buttons = errors.map((error): Node => {
    const button = document.createElement("button");
    button.append(
      span("place", `Line ${error.line}, column ${error.column}`),
      prose("reason", error.reason),
    );
    if (error.hint) button.append(prose("hint", error.hint));
    button.onclick = (): void => choose(error);
    return button;
  });
  fill(byId("errors"), buttons);
}

/** Calls `point` with the node under the pointer or the focus, and with nothing when it leaves. */
export function showTree(nodes: SyntaxElement[], point: (node?: SyntaxElement) => void): void {
  const rows = nodes.slice(0, MOST_NODES).map((node): Node => {
    const row = document.createElement("div");
    row.className = "node";
    row.tabIndex = 0;
    row.append("  ".repeat(node.depth), span("kind", node.kind));
    const colour = colourOf(node);
    if (colour) row.append(" ", span(colour, node.text.slice(0, 200).replaceAll("\n", "\\n")));
    row.onpointerenter = row.onfocus = (): void => point(node);
    row.onpointerleave = row.onblur = (): void => point();
    return row;
  });
  if (nodes.length > MOST_NODES) rows.push(span("kind", `and ${nodes.length - MOST_NODES} more`));
  fill(byId("tree"), rows);
}
