//! What holds for the tree and the formatting of any text. The fuzz target `syntax` runs it too.

use tomlrs::host::Locator;
use tomlrs::{
    DecodeOptions, EncodeOptions, ErrorKind, Item, Kind, Path, SyntaxElement, SyntaxKind,
    SyntaxTree,
};

pub fn assert_tree(text: &str, options: &DecodeOptions) {
    let tree = match tomlrs::parse_syntax_with(text, options) {
        Ok(tree) => tree,
        Err(error) => return assert_eq!(error.kind(), ErrorKind::TooDeep, "{text:?}"),
    };
    assert_eq!(tree.errors(), tomlrs::check_with(text, options), "{text:?}");
    let has_error = tree.walk().any(|node| node.kind() == SyntaxKind::Error);
    assert_eq!(has_error, !tree.errors().is_empty(), "{text:?}");
    if let Ok(decoded) = tomlrs::decode_with(text, options) {
        assert_eq!(format!("{:?}", tree.data()), format!("{decoded:?}"), "{text:?}");
    }
    assert_eq!(tree.tokens().map(SyntaxElement::text).collect::<String>(), text);
    assert_elements(&tree, tree.walk());
    assert_elements(&tree, tree.tokens());
    for token in tree.tokens() {
        let allowed = match token.kind() {
            SyntaxKind::Punctuation => "[]{}=.,",
            SyntaxKind::Whitespace => " \t\u{FEFF}",
            SyntaxKind::Newline => "\r\n",
            _ => token.text(),
        };
        assert!(token.text().chars().take(9).all(|it| allowed.contains(it)), "{token:?}: {text:?}");
    }
    let mut descendants = Vec::new();
    descend(tree.root(), &mut descendants);
    assert!(tree.walk().eq(descendants), "{text:?}");
    assert_found(&tree, tree.data(), &Path::new());
}

fn assert_elements<'t>(tree: &SyntaxTree<'_>, elements: impl Iterator<Item = SyntaxElement<'t>>) {
    let (text, mut locator) = (tree.text(), Locator::new(tree.text()));
    for element in elements {
        let range = element.range();
        assert_eq!(element.span(), locator.span(text, range.clone()), "{text:?}");
        let Some(parent) = element.parent() else { continue };
        let outer = parent.range();
        assert!(outer.start <= range.start && range.end <= outer.end, "{element:?}: {text:?}");
        assert_eq!(element.depth(), parent.depth() + 1);
        assert!(element.comments().all(|it| it.owner() == Some(element)), "{text:?}");
        if element.kind() == SyntaxKind::KeyPart || element.kind() == SyntaxKind::Comment {
            assert_eq!(tree.node_at(range.end - 1), Some(element), "{text:?}");
        }
    }
}

fn descend<'t>(node: SyntaxElement<'t>, nodes: &mut Vec<SyntaxElement<'t>>) {
    nodes.push(node);
    let mut end = 0;
    for child in node.children() {
        assert!(child.parent() == Some(node) && end <= child.range().start);
        end = child.range().end;
        descend(child, nodes);
    }
}

fn assert_found(tree: &SyntaxTree<'_>, item: Item<'_>, path: &Path) {
    let node = tree.find(path).unwrap();
    assert_eq!(node.path(), *path, "{:?}", tree.text());
    if !matches!(item.kind(), Kind::Array | Kind::Table) {
        assert_eq!(format!("{:?}", node.value().unwrap()), format!("{:?}", item.data()));
    }
    for (index, child) in item.children().enumerate() {
        let below = match item.kind() {
            Kind::Array => path.clone().index(index),
            _ => path.clone().key(child.key()),
        };
        assert_found(tree, child, &below);
    }
}

/// Gives the formatted text, if `text` is valid.
pub fn assert_format(text: &str, options: &EncodeOptions) -> Option<String> {
    let formatted = tomlrs::format_with(text, options);
    assert_eq!(formatted.as_ref().err(), tomlrs::decode(text).err().as_ref());
    let formatted = formatted.ok()?;
    assert_eq!(content(&formatted), content(text), "{text:?}");
    assert_eq!(tomlrs::format_with(&formatted, options).as_ref(), Ok(&formatted), "{text:?}");
    Some(formatted)
}

/// Each token that formatting must keep.
fn content(text: &str) -> Vec<String> {
    let tree = tomlrs::parse_syntax(text).unwrap();
    let is_kept = |token: &SyntaxElement<'_>| {
        !matches!(token.kind(), SyntaxKind::Whitespace | SyntaxKind::Newline) && token.text() != ","
    };
    assert_eq!(tree.errors(), []);
    tree.tokens().filter(is_kept).map(|it| it.text().trim_end_matches([' ', '\t']).into()).collect()
}
