//! Tables that a style turns into dotted keys.

use super::inline::Lines;
use super::source::{Shape, Source};
use super::writer::{Writer, Written};
use crate::Style;

/// Writes a value under its whole key. The styles are those of the tables that start with it.
type Leaf<'l, 'w, 'a, S> = &'l mut dyn FnMut(&mut Writer<'w>, &str, S, &[&'a Style]) -> Written;

impl<'w> Writer<'w> {
    /// Whether a value in dotted keys is spread over dotted keys in turn.
    pub(super) fn spreads<'a>(&self, value: impl Source<'a>) -> bool {
        value.shape() == Shape::Table
            && !value.style().refuses_header()
            && self.entries(value).next().is_some()
    }

    /// Writes a line for each value in `table`.
    #[cold]
    pub(super) fn dotted_lines<'a, S: Source<'a>>(&mut self, key: &str, table: S) -> Written {
        self.leaves(
            &mut String::new(),
            key,
            table,
            &mut Vec::new(),
            &mut |this, key, value, outer| {
                outer.iter().flat_map(|style| &style.comment).for_each(|it| this.comment_lines(it));
                this.start_line(value.style());
                this.out.extend([key, " = "]);
                this.value(value, &mut Lines::Any)?;
                outer.iter().for_each(|style| this.trailing_comment(style));
                this.end_line(value.style());
                Ok(())
            },
        )
    }

    /// Writes the values in `table` as entries of an inline table.
    #[cold]
    pub(super) fn dotted_entries<'a, S: Source<'a>>(
        &mut self,
        key: &str,
        table: S,
        lines: &mut Lines,
    ) -> Written {
        let mut separator = "";
        self.leaves(&mut String::new(), key, table, &mut Vec::new(), &mut |this, key, value, _| {
            this.out.extend([std::mem::replace(&mut separator, ", "), key, " = "]);
            lines.check_width(this.out)?;
            this.value(value, lines)
        })
    }

    fn leaves<'a, S: Source<'a>>(
        &mut self,
        whole_key: &mut String,
        key: &str,
        value: S,
        outer: &mut Vec<&'a Style>,
        leaf: Leaf<'_, 'w, 'a, S>,
    ) -> Written {
        let parent = whole_key.len();
        self.options.conventions.write_key(whole_key, key, "");
        let written = self.below(|this| {
            if !this.spreads(value) {
                return leaf(this, whole_key, value, &std::mem::take(outer));
            }
            whole_key.push('.');
            outer.push(value.style());
            this.entries(value)
                .try_for_each(|(key, it)| this.leaves(whole_key, key, it, outer, leaf))
        });
        whole_key.truncate(parent);
        written.map_err(|stop| stop.at_key(key))
    }
}
