// The two panels beside the editor.

import type { SyntaxKind, SyntaxNode, TomlValue } from "tomlrs";
import { byId, fill, span } from "./dom.js";

/** More rows would make typing slow, and nobody would scroll through them. */
const MOST_NODES = 5000;

const SCALARS: SyntaxKind[] = ["integer", "float", "boolean", "datetime", "null"];

/** The class that colours a node, if it is a leaf. */
export function colourOf({ kind }: SyntaxNode): string | undefined {
  if (kind === "key" || kind === "string" || kind === "comment") return kind;
  return SCALARS.includes(kind) ? "scalar" : undefined;
}

function* printed(value: TomlValue, indent: string): Generator<Node | string> {
  if (typeof value === "string") yield span("string", JSON.stringify(value));
  else if (value instanceof Date) yield span("scalar", value.toISOString());
  else if (typeof value !== "object") yield span("scalar", String(value));
  else {
    const isArray = Array.isArray(value);
    const entries = Object.entries(value);
    yield isArray ? "[" : "{";
    for (const [key, child] of entries) {
      yield `\n${indent}  `;
      if (!isArray)
        yield* [span("key", /^[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key)), ": "];
      yield* printed(child, `${indent}  `);
      yield ",";
    }
    if (entries.length > 0) yield `\n${indent}`;
    yield isArray ? "]" : "}";
  }
}

export function showData(data: TomlValue): void {
  fill(byId("data"), printed(data, ""));
}

/** Calls `point` with the node under the pointer or the focus, and with nothing when it leaves. */
export function showTree(nodes: SyntaxNode[], point: (node?: SyntaxNode) => void): void {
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
