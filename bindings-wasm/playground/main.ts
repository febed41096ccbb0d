import { decode, parseDocument, type SyntaxNode, TomlError, type TomlValue } from "tomlrs";
import { byId } from "./dom.js";
import { paint, type Stretch, source } from "./editor.js";
import { colourOf, showData, showTree } from "./views.js";

const SAMPLE = `# The greenhouse controller.
name = "Orchard house"
sown = 2024-03-01

[server]
host = 'localhost'
port = 8080  # the proxy expects this one

# Opened when it gets too warm.
[vents]
pins = [
    0x1A,  # roof
    0x1B,  # door
]
limits = { open = 27.5, close = 21.0 }

[[bed]]
crop = "basil"
watered = true
`;

/** So that `1.0` and `1` stay apart on their way from the form into the text. */
const EXACT_NUMBERS = { integersAsBigInt: true, numbersAsFloat: true };

function say(id: string, text: string, failed = false): void {
  byId(id).textContent = text;
  byId(id).classList.toggle("failed", failed);
}

function showFailure(error?: TomlError): void {
  document.body.classList.toggle("stale", error !== undefined);
  byId("error").hidden = error === undefined;
  byId("error").textContent = error?.message ?? "";
  say("status", error ? `Line ${error.line}, column ${error.column}` : "Valid TOML", !!error);
  if (error) paint([], error.span && { ...error.span, className: "fault" });
}

function toColours(nodes: SyntaxNode[]): Stretch[] {
  return nodes.flatMap((node) => {
    const className = colourOf(node);
    return className ? [{ ...node.span, className }] : [];
  });
}

function render(changed?: Stretch): void {
  try {
    const parsed = parseDocument(source.value);
    const nodes = parsed.walk();
    const colours = toColours(nodes);
    showData(parsed.data());
    showTree(nodes, (node) => {
      if (document.body.classList.contains("stale")) return;
      paint(colours, node ? { ...node.span, className: "pointed" } : changed, !!node);
    });
    showFailure();
    paint(colours, changed, true);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    showFailure(error);
  }
}

function countComments(nodes: SyntaxNode[]): number {
  return nodes.filter(({ kind }) => kind === "comment").length;
}

function setValue(path: string, literal: string): void {
  const value: TomlValue = decode(`value = ${literal}`, { integersAsBigInt: true }).value;
  const edited = parseDocument(source.value, EXACT_NUMBERS);
  const before = countComments(edited.walk());
  edited.setIn(path, value);
  source.value = edited.toString();
  render({ ...edited.node(path).valueSpan, className: "changed" });
  say("outcome", `Set ${path}. Comments kept: ${countComments(edited.walk())} of ${before}.`);
}

byId("edit").addEventListener("submit", (event) => {
  event.preventDefault();
  try {
    setValue(byId<HTMLInputElement>("path").value, byId<HTMLInputElement>("value").value);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    say("outcome", [error.reason, error.hint].filter(Boolean).join(": "), true);
  }
});

source.addEventListener("input", () => {
  say("outcome", "");
  render();
});

source.value = SAMPLE;
render();
