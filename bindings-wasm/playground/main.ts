import { check, decode, parseDocument, type SyntaxNode, TomlError, update } from "tomlrs";
import { showChanges } from "./changes.js";
import { byId } from "./dom.js";
import { Editor, type Stretch } from "./editor.js";
import { fromJson, jsonColours, toJson } from "./json.js";
import { colourOf, showErrors, showTree } from "./views.js";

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

const source = new Editor("source");
const data = new Editor("data");

/** The TOML as it was last typed. Edits of the data start from it, so undoing one restores all. */
let typed = SAMPLE;

function toColours(nodes: SyntaxNode[]): Stretch[] {
  return nodes.flatMap((node) => {
    const className = colourOf(node);
    return className ? [{ ...node.span, className }] : [];
  });
}

function countComments(nodes: SyntaxNode[]): number {
  return nodes.filter(({ kind }) => kind === "comment").length;
}

function showDataFault(message = ""): void {
  byId("data-fault").textContent = message;
  byId("data-fault").hidden = message === "";
  data.paint(jsonColours(data.area.value));
}

/** Shows valid TOML, and how it differs from what was typed. */
function showToml(text: string): void {
  const nodes = parseDocument(text).walk();
  const colours = toColours(nodes);
  const changed = showChanges(typed, text);
  source.paint(colours, changed, true);
  showTree(nodes, (node) => {
    if (document.body.classList.contains("invalid")) return;
    source.paint(colours, node ? [{ ...node.span, className: "pointed" }] : changed, !!node);
  });
  const before = text === typed ? 0 : countComments(parseDocument(typed).walk());
  byId("outcome").textContent = before ? `${countComments(nodes)} of ${before} comments kept` : "";
}

function showMistakes(errors: TomlError[]): void {
  showErrors(errors, ({ span }) => source.goTo(span?.start ?? 0));
  const plural = errors.length > 1 ? "s" : "";
  byId("status").textContent = errors.length ? `${errors.length} mistake${plural}` : "Valid TOML";
  if (errors.length === 0) return;
  const marks = errors.flatMap(({ span }) => (span ? [{ ...span, className: "fault" }] : []));
  source.paint([], marks);
}

function onToml(): void {
  const text = source.area.value;
  const errors = check(text);
  showMistakes(errors);
  if (errors.length > 0) return;
  try {
    data.area.value = toJson(decode(text));
  } catch (error) {
    // Valid TOML that JavaScript cannot hold: a leap second.
    if (!(error instanceof TomlError)) throw error;
    showMistakes([error]);
    return;
  }
  typed = text;
  showDataFault();
  showToml(text);
}

function onData(): void {
  try {
    const original = decode(typed);
    // With the data as it was shown for a base, what JSON cannot hold exactly is no change.
    const base = fromJson(toJson(original), original);
    source.area.value = update(typed, fromJson(data.area.value, original), { base });
    showDataFault();
    showToml(source.area.value);
  } catch (error) {
    if (!(error instanceof TomlError || error instanceof SyntaxError)) throw error;
    showDataFault(error.message);
  }
}

source.area.addEventListener("input", onToml);
data.area.addEventListener("input", onData);

source.area.value = SAMPLE;
onToml();
