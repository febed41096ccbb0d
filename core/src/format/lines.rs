//! Writes the nodes of a valid text on their lines, by the rules of `encode`.
//!
//! Of the old spacing only this counts: whether a comment starts its line, where blank lines are,
//! and whether an array or inline table is *spread*, with a line break between its own brackets
//! and entries.

use super::regions::Regions;
use crate::input::text_start;
use crate::syntax::positions::comment_end;
use crate::{EncodeOptions, Newline, Path, SyntaxElement, SyntaxKind, SyntaxTree};

const BLANKS: [char; 2] = [' ', '\t'];

pub(super) fn write(tree: &SyntaxTree<'_>, options: &EncodeOptions) -> String {
    let text = tree.text();
    let start = text_start(text);
    let newline = newline_of(tree).unwrap_or(options.newline).as_str();
    let mut out = String::with_capacity(text.len() + text.len() / 8);
    out.push_str(&text[..start]);
    let (regions, at, line_start) = (Regions::of(tree), start, start);
    let mut writer =
        Writer { text, options, newline, regions, out, at, line_start, region_start: (0, 0) };
    writer.document(tree.root());
    if options.final_newline && writer.out.len() > start {
        writer.out.push_str(newline);
    }
    writer.out
}

/// The line end that most lines have. Those in strings stay as they are, and so have no vote.
fn newline_of(tree: &SyntaxTree<'_>) -> Option<Newline> {
    if !tree.text().contains('\r') {
        return tree.text().contains('\n').then_some(Newline::Lf);
    }
    let ends = tree.tokens().filter(|token| token.kind() == SyntaxKind::Newline);
    let lead: isize = ends.map(|end| if end.text() == "\n" { -1 } else { 1 }).sum();
    Some(if lead < 0 { Newline::Lf } else { Newline::CrLf })
}

struct Writer<'w> {
    text: &'w str,
    options: &'w EncodeOptions,
    newline: &'static str,
    regions: Regions,
    out: String,
    /// The end in `text` of what was written last.
    at: usize,
    /// Where the current line starts in `out`.
    line_start: usize,
    /// Where the last region started, in `text` and in `out`.
    region_start: (usize, usize),
}

impl Writer<'_> {
    fn document(&mut self, root: SyntaxElement<'_>) {
        // The paths of the headers that the next one may be indented under.
        let mut outer = Vec::new();
        let (mut waiting, mut level) = (Vec::new(), 0);
        for node in root.children() {
            if node.kind() != SyntaxKind::Section {
                waiting.push(node);
                continue;
            }
            if self.options.indent_tables {
                let path = node.path();
                outer.retain(|it: &Path| *it != path && path.segments().starts_with(it.segments()));
                outer.push(path);
            }
            let header_level = outer.len().saturating_sub(1);
            // Comments go with the header, but for a paragraph that ends the table before it.
            let starts = waiting.iter().chain([&node]).map(|it| it.range().start);
            let ends = [self.at].into_iter().chain(waiting.iter().map(|it| it.range().end));
            let parted = ends.zip(starts).position(|(end, start)| self.has_blank_line(end, start));
            for (index, above) in waiting.drain(..).enumerate() {
                self.line(above, if index < parted.unwrap_or(0) { level } else { header_level });
            }
            level = outer.len();
            for (index, line) in node.children().enumerate() {
                self.line(line, if index == 0 { header_level } else { level });
            }
        }
        waiting.into_iter().for_each(|node| self.line(node, level));
    }

    /// Writes a header, a key-value or a comment at the top level.
    fn line(&mut self, node: SyntaxElement<'_>, level: usize) {
        let is_first = self.at == text_start(self.text);
        if is_first || !self.is_trailing(node) {
            if !is_first {
                self.end_line(self.has_blank_line(self.at, node.range().start));
            }
            self.indent(level);
        } else {
            self.out.push(' ');
        }
        self.node(node, level, true);
    }

    /// Whether `node` is a comment on the line of what was written last.
    fn is_trailing(&self, node: SyntaxElement<'_>) -> bool {
        node.kind() == SyntaxKind::Comment && !self.text[self.at..node.range().start].contains('\n')
    }

    fn has_blank_line(&self, start: usize, end: usize) -> bool {
        let mut lines = self.text[start..end].split_inclusive('\n').skip(1);
        lines.any(|line| line.ends_with('\n') && line.trim_ascii().is_empty())
    }

    fn end_line(&mut self, with_blank_line: bool) {
        (0..=u8::from(with_blank_line)).for_each(|_| self.out.push_str(self.newline));
        self.line_start = self.out.len();
    }

    fn indent(&mut self, level: usize) {
        (0..level).for_each(|_| self.out.push_str(&self.options.indent));
    }

    /// `level` is the indentation of the current line. With `may_spread`, an array that does not fit
    /// on that line is spread.
    fn node(&mut self, node: SyntaxElement<'_>, level: usize, may_spread: bool) {
        match node.kind() {
            SyntaxKind::Comment => self.comment(node),
            SyntaxKind::Array | SyntaxKind::InlineTable => self.container(node, level, may_spread),
            SyntaxKind::Header => {
                let brackets =
                    if node.text().starts_with("[[") { ["[[", "]]"] } else { ["[", "]"] };
                self.joined(node, brackets, "", level, false);
            }
            SyntaxKind::KeyValue => self.joined(node, ["", ""], " = ", level, may_spread),
            SyntaxKind::Key => self.joined(node, ["", ""], ".", level, false),
            _ => self.out.push_str(node.text()),
        }
        self.at = node.range().end;
    }

    /// Writes the children of `node` on the current line.
    fn joined(
        &mut self,
        node: SyntaxElement<'_>,
        [before, after]: [&str; 2],
        between: &str,
        level: usize,
        may_spread: bool,
    ) {
        self.out.push_str(before);
        for (index, child) in node.children().enumerate() {
            self.out.push_str(if index > 0 { between } else { "" });
            self.node(child, level, may_spread);
        }
        self.out.push_str(after);
    }

    /// A region is formatted like the rest, and at its end replaced with the text that it had.
    fn comment(&mut self, comment: SyntaxElement<'_>) {
        let start = comment.range().start;
        if self.regions.has_marker_at(start) && self.regions.contains(start) {
            self.out.truncate(self.region_start.1);
            self.out.push_str(&self.text[self.region_start.0..start]);
        } else if self.regions.has_marker_at(start) {
            let before_blanks = |text: &str| text.trim_end_matches(BLANKS).len();
            self.region_start = (before_blanks(&self.text[..start]), before_blanks(&self.out));
        }
        self.out.push_str(comment.text().trim_end_matches(BLANKS));
    }

    fn container(&mut self, node: SyntaxElement<'_>, level: usize, may_spread: bool) {
        let (is_array, span) = (node.kind() == SyntaxKind::Array, node.span());
        let is_empty = node.children().next().is_none();
        let may_spread = may_spread && is_array && !is_empty;
        if span.line < span.end_line && (may_spread || is_spread(node)) {
            return self.spread(node, level);
        }
        let brackets = match (is_array, !is_empty && (self.options.pad_arrays || !is_array)) {
            (true, true) => ["[ ", " ]"],
            (true, false) => ["[", "]"],
            (false, true) => ["{ ", " }"],
            (false, false) => ["{", "}"],
        };
        let start = self.out.len();
        self.joined(node, brackets, ", ", level, false);
        if may_spread && self.out[self.line_start..].chars().nth(self.options.line_width).is_some()
        {
            self.out.truncate(start);
            self.spread(node, level);
        }
    }

    #[inline(never)]
    fn spread(&mut self, node: SyntaxElement<'_>, level: usize) {
        let is_array = node.kind() == SyntaxKind::Array;
        let per_line = if is_array { self.options.items_per_line } else { 1 };
        self.out.push(if is_array { '[' } else { '{' });
        self.at = node.range().start + 1;
        let (mut places_left, mut has_lines, mut follows_comment) = (0, false, false);
        let (mut children, mut late_comma) = (node.children().peekable(), None);
        while let Some(child) = children.next() {
            let (start, is_comment) = (child.range().start, child.kind() == SyntaxKind::Comment);
            self.comma_before(start, &mut late_comma, level + 1);
            let is_trailing = self.is_trailing(child);
            let follows_blank = has_lines && self.has_blank_line(self.at, start);
            // An element with a comment has its line to itself, so that the comment is clearly its own.
            let is_alone = is_comment
                || follows_comment
                || children.peek().is_some_and(|next| {
                    next.kind() == SyntaxKind::Comment && next.span().line == child.span().end_line
                });
            if is_trailing || places_left > 0 && !is_alone && !follows_blank {
                self.out.push(' ');
            } else {
                self.end_line(follows_blank);
                self.indent(level + 1);
                (places_left, has_lines) = (per_line, true);
            }
            places_left = if is_alone { 0 } else { places_left - 1 };
            follows_comment = is_comment && !is_trailing;
            self.node(child, level + 1, per_line == 1);
            if !is_comment {
                late_comma = self.comma_past_marker();
                self.out.extend(late_comma.is_none().then_some(','));
            }
        }
        self.comma_before(node.range().end, &mut late_comma, level + 1);
        self.end_line(false);
        self.indent(level);
        self.out.push(if is_array { ']' } else { '}' });
    }

    /// The comma after what was written last, if a region starts or ends between the two. It must
    /// stay on its side of the marker, or it would be lost or doubled.
    fn comma_past_marker(&self) -> Option<usize> {
        let mut at = self.at;
        loop {
            at = self.text.len() - self.text[at..].trim_ascii_start().len();
            match self.text.as_bytes()[at] {
                b'#' => at = comment_end(self.text, at),
                b',' if self.regions.markers_before(at) > self.regions.markers_before(self.at) => {
                    return Some(at);
                }
                _ => return None,
            }
        }
    }

    /// Writes such a comma on a line of its own, if it stands before `offset`.
    fn comma_before(&mut self, offset: usize, comma: &mut Option<usize>, level: usize) {
        if comma.take_if(|comma| *comma < offset).is_some() {
            self.end_line(false);
            self.indent(level);
            self.out.push(',');
        }
    }
}

fn is_spread(container: SyntaxElement<'_>) -> bool {
    let mut line = container.span().line;
    let mut spans = container.children().map(SyntaxElement::span);
    spans.any(|span| std::mem::replace(&mut line, span.end_line) < span.line)
        || line < container.span().end_line
}
