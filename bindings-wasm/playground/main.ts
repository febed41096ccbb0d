import { format, parseSyntax, type SyntaxTree, TomlError, update } from "tomlrs";
import { showChanges } from "./changes.js";
import { byId } from "./dom.js";
import { Editor, type Stretch } from "./editor.js";
import { EXACT_NUMBERS, fromJson, jsonColours, toJson } from "./json.js";
import { recall, remember } from "./memory.js";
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
const formatButton = byId<HTMLButtonElement>("format");

/** The TOML as it was last typed. Edits of the data start from it, so undoing one restores all. */
let typed = treeOf("");

function treeOf(text: string): SyntaxTree {
  return parseSyntax(text, { integersAsBigInt: EXACT_NUMBERS.integersAsBigInt });
}

function coloursOf(tree: SyntaxTree): Stretch[] {
  return tree.walk().flatMap((node) => {
    const className = colourOf(node);
    return className ? [{ ...node.span, className }] : [];
  });
}

function countComments(tree: SyntaxTree): number {
  return tree.walk().filter(({ kind }) => kind === "comment").length;
}

function showDataFault(message = ""): void {
  byId("data-fault").textContent = message;
  byId("data-fault").hidden = message === "";
  data.paint(jsonColours(data.area.value));
}

/** Colours the TOML, and shows its tree. A text that is too deep has none. */
function showSyntax(tree: SyntaxTree | undefined, marks: Stretch[], reveal = false): void {
  const colours = tree ? coloursOf(tree) : [];
  remember(source.area.value);
  source.paint(colours, marks, reveal);
  showTree(tree?.walk() ?? [], (node) => {
    source.paint(colours, node ? [{ ...node.span, className: "pointed" }] : marks, !!node);
  });
}

/** Shows valid TOML, and how it differs from an `earlier` text. */
function showToml(tree: SyntaxTree, earlier: SyntaxTree): void {
  showSyntax(tree, showChanges(earlier.text, tree.text), true);
  const before = tree.text === earlier.text ? 0 : countComments(earlier);
  byId("outcome").textContent = before ? `${countComments(tree)} of ${before} comments kept` : "";
}

function showMistakes(errors: readonly TomlError[]): void {
  showErrors(errors, ({ span }) => source.goTo(span?.start ?? 0));
  const plural = errors.length > 1 ? "s" : "";
  byId("status").textContent = errors.length ? `${errors.length} mistake${plural}` : "Valid TOML";
  formatButton.disabled = errors.length > 0;
}

function onToml(): void {
  let tree: SyntaxTree | undefined;
  let errors: readonly TomlError[];
  try {
    tree = treeOf(source.area.value);
    errors = tree.errors;
    if (errors.length === 0) data.area.value = toJson(tree.data());
  } catch (error) {
    // A limit, or valid TOML that JavaScript cannot hold: a leap second.
    if (!(error instanceof TomlError)) throw error;
    errors = [error];
  }
  showMistakes(errors);
  if (tree && errors.length === 0) {
    typed = tree;
    showDataFault();
    showToml(tree, tree);
  } else {
    showSyntax(
      tree,
      errors.flatMap(({ span }) => (span ? [{ ...span, className: "fault" }] : [])),
    );
  }
}

function onData(): void {
  try {
    const original = typed.data();
    // With the data as it was shown for a base, what JSON cannot hold exactly is no change.
    const base = fromJson(toJson(original), original);
    const value = fromJson(data.area.value, original);
    source.area.value = update(typed.text, value, { base, ...EXACT_NUMBERS });
    showDataFault();
    showToml(treeOf(source.area.value), typed);
  } catch (error) {
    if (!(error instanceof TomlError || error instanceof SyntaxError)) throw error;
    showDataFault(error.message);
  }
}

function onFormat(): void {
  const earlier = treeOf(source.area.value);
  source.area.value = format(earlier.text);
  onToml();
  showToml(typed, earlier);
}

source.area.addEventListener("input", onToml);
data.area.addEventListener("input", onData);
formatButton.addEventListener("click", onFormat);

source.area.value = recall() ?? SAMPLE;
onToml();
