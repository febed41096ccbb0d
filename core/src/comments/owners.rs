//! The owner of every comment in a list of lines.

use super::{LineId, LineKind, Lines, Marker, START};

/// A blank line, a comment, an entry or a header.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line<'t> {
    pub kind: LineKind,
    /// A comment from its `#`. The whole key of an entry or header, as it is spelled. For an element
    /// its string, or the first one directly in it.
    pub text: &'t str,
    /// What precedes it, if it starts its line.
    pub indent: Option<&'t str>,
    /// For a trailing comment, how many characters precede it.
    pub column: usize,
}

/// Whom a comment belongs to. Each number is the index of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    /// This entry or header, above or behind which it stands.
    Entry(usize),
    /// The section with this header, which it closes.
    Section(usize),
    /// The group that starts with this entry.
    Heading(usize),
    File,
    Nobody,
}

/// The owner of each line of one scope. It is `Nobody` for a line that is no comment.
pub(crate) fn owners(lines: &[Line<'_>], in_brackets: bool) -> Vec<Owner> {
    let is_comment_line = |line: &Line<'_>| line.kind == LineKind::Comment && line.indent.is_some();
    let comments = lines.iter().zip(1..).filter(|(line, _)| is_comment_line(line));
    let markers = comments.filter_map(|(line, id)| Some((id, Marker::of(line.text)?))).collect();
    let rules: &dyn Lines = &Listed { lines, markers, in_brackets };

    let mut owners = vec![Owner::Nobody; lines.len()];
    let mut give = |after: LineId, last: LineId, owner| {
        for at in (after as usize..last as usize).filter(|&at| lines[at].kind == LineKind::Comment)
        {
            owners[at] = owner;
        }
    };
    let code: Vec<_> = rules.later(START).filter(|&line| rules.is_code(line)).collect();
    let mut header = None;
    for (at, &line) in code.iter().enumerate() {
        let (index, next) = (line as usize - 1, code.get(at + 1).copied());
        if at == 0 && !in_brackets {
            let set_off = rules.run_start(line) - 1;
            give(START, rules.file_header_end(line).unwrap_or(set_off), Owner::File);
        }
        // The comments of a line with several entries belong to none of them.
        if next.is_none_or(|next| rules.starts_line(next)) {
            let own = rules.own_start(line) - 1;
            give(rules.prose_start(line) - 1, own, Owner::Heading(index));
            give(own, line, Owner::Entry(index));
        }
        let end = rules.continuation_end(line);
        if at == 0 || rules.starts_line(line) {
            give(line, end, Owner::Entry(index));
        }
        header = if rules.kind(line) == LineKind::Header { Some(index) } else { header };
        let ends_section = next.is_none_or(|next| rules.kind(next) == LineKind::Header);
        if let Some(header) = header.filter(|_| ends_section) {
            give(end, rules.section_end(line), Owner::Section(header));
        }
    }
    owners
}

/// Lines in a list, where the id of each is one more than its index.
struct Listed<'l> {
    lines: &'l [Line<'l>],
    markers: Vec<(LineId, Marker)>,
    in_brackets: bool,
}

impl Listed<'_> {
    fn get(&self, line: LineId) -> &Line<'_> {
        &self.lines[line as usize - 1]
    }
}

impl Lines for Listed<'_> {
    fn in_brackets(&self) -> bool {
        self.in_brackets
    }

    fn previous(&self, line: LineId) -> Option<LineId> {
        (line > 1).then(|| line - 1)
    }

    fn next(&self, line: LineId) -> Option<LineId> {
        ((line as usize) < self.lines.len()).then_some(line + 1)
    }

    fn precedes(&self, first: LineId, second: LineId) -> bool {
        first < second
    }

    fn kind(&self, line: LineId) -> LineKind {
        self.get(line).kind
    }

    fn text(&self, line: LineId) -> &str {
        self.get(line).text
    }

    fn starts_line(&self, line: LineId) -> bool {
        self.get(line).indent.is_some()
    }

    fn indent(&self, line: LineId) -> String {
        self.get(line).indent.unwrap_or_default().to_owned()
    }

    fn column(&self, line: LineId) -> Option<usize> {
        Some(self.get(line).column)
    }

    fn markers(&self) -> &[(LineId, Marker)] {
        &self.markers
    }

    fn has(&self, _: LineId) -> bool {
        true
    }
}
