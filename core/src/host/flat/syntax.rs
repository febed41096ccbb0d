//! A syntax tree as words, from which a host makes the object of a node when it is asked for.
//!
//! The host keeps the text, so the words have only offsets into it, in UTF-16 units. It asks for
//! tokens and owners apart, since most programs need neither.
//!
//! | words | meaning |
//! | --- | --- |
//! | 0, 1 | as in any buffer; there are no keys |
//! | 2 | the number of records |
//! | 3 | the number of places |
//! | 4 | 1 if the text has errors |
//! | 5.. | the records, and after those of nodes the places |
//!
//! The record of a node has ten words: `kind | depth << 8`; start and end; line and column of the
//! start; those of the end; the parent; the node after its last descendant; and its place. That of a
//! token is alike, but its ninth word is the node that it is. That of a comment with an owner has
//! the two nodes.
//!
//! A place has three words: its parent; the key part that names it, or its index with [`IS_INDEX`];
//! and the node that `find` gives for it, unless it is no part of the data. What is absent is
//! `u32::MAX`.

use super::Flat;
use super::utf16::Utf16Index;
use crate::SyntaxTree;
use crate::syntax::nodes::{NONE, Node};
use crate::syntax::places::Step;

/// Marks the step to a place as an index.
const IS_INDEX: u32 = 1 << 31;

/// Which records to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxPart {
    /// The nodes in the order of the text, and the places.
    Nodes,
    /// The tokens.
    Tokens,
    /// The comments that have an owner.
    Owners,
}

impl Flat {
    /// Writes one part of `tree`.
    pub fn write_syntax(&mut self, tree: &SyntaxTree<'_>, part: SyntaxPart) {
        self.start();
        self.words.extend([0, 0, u32::from(!tree.errors().is_empty())]);
        match part {
            SyntaxPart::Nodes => {
                self.push_nodes(tree.text(), &tree.nodes);
                self.words.set(3, tree.places.len() as u32);
                for place in &tree.places {
                    let step = match place.step {
                        Step::None => NONE,
                        Step::Key(part) => part,
                        Step::Index(index) => index | IS_INDEX,
                    };
                    self.words.extend([place.parent, step, place.node]);
                }
            }
            SyntaxPart::Tokens => self.push_nodes(tree.text(), tree.token_list()),
            SyntaxPart::Owners => {
                let owned = tree.walk().filter_map(|node| Some([node.id(), node.owner()?.id()]));
                for (count, pair) in (1..).zip(owned) {
                    self.words.extend(pair.map(|id| id as u32));
                    self.words.set(2, count);
                }
            }
        }
        self.finish();
    }

    fn push_nodes(&mut self, text: &str, nodes: &[Node]) {
        let index = Utf16Index::new(text.as_bytes());
        self.words.set(2, nodes.len() as u32);
        for node in nodes {
            let first = node.kind as u32 | u32::from(node.depth) << 8;
            let (start, end) =
                (index.convert(node.start as usize), index.convert(node.end as usize));
            let ([line, column], [end_line, end_column]) = (node.from, node.to);
            self.words.extend([first, start, end, line, column, end_line, end_column]);
            self.words.extend([node.parent, node.after, node.place]);
        }
    }
}
