//! The one error type.

mod excerpt;
mod kind;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::{fmt, io};

pub(crate) use excerpt::{is_invisible, printable};
pub use kind::ErrorKind;

use crate::span::Locator;
use crate::{Path, Span};

/// The result of anything that can fail in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong and where. Its text shows the line, with a caret under the fault.
///
/// ```
/// let error = tomlrs::decode("port = 80\nport = 81\n").unwrap_err();
/// assert_eq!(error.kind(), tomlrs::ErrorKind::DuplicateKey);
/// assert_eq!((error.line(), error.column()), (Some(2), Some(1)));
/// assert_eq!(error.first_definition().map(|first| first.line), Some(1));
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    path: Path,
    /// Those of a conflict.
    paths: Vec<Path>,
    location: Option<Location>,
    first_definition: Option<Location>,
    file: Option<PathBuf>,
    io: Option<Arc<io::Error>>,
}

#[derive(Clone)]
struct Location {
    span: Span,
    excerpt: String,
}

impl Location {
    fn new(text: &str, range: Range<usize>, mut locator: Locator) -> Self {
        let boundary = |offset: usize| {
            let floor = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
            floor.unwrap_or(0)
        };
        let range = boundary(range.start)..boundary(range.end.max(range.start));
        let span = locator.span(text, range);
        Self { span, excerpt: excerpt::excerpt(text, span) }
    }
}

impl Error {
    /// An error with no position yet.
    #[cold]
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            hint: None,
            path: Path::new(),
            paths: Vec::new(),
            location: None,
            first_definition: None,
            file: None,
            io: None,
        }))
    }

    /// An error of the kind `Conflict`, whose message is `what` and the first of these paths.
    #[cold]
    pub(crate) fn conflict(what: &str, paths: Vec<Path>) -> Self {
        const MOST_NAMED: usize = 10;
        let name =
            |path: &Path| if path.is_empty() { "the root".into() } else { format!("`{path}`") };
        let mut names: Vec<_> = paths.iter().take(MOST_NAMED).map(name).collect();
        names.extend(
            (paths.len() > MOST_NAMED).then(|| format!("and {} more", paths.len() - MOST_NAMED)),
        );
        let mut error = Self::new(ErrorKind::Conflict, format!("{what} {}", names.join(", ")));
        (error.0.path, error.0.paths) = (paths.first().cloned().unwrap_or_default(), paths);
        error
    }

    /// Adds advice on what to change.
    #[doc(hidden)]
    #[must_use]
    #[cold]
    #[inline(never)]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Sets the path.
    #[doc(hidden)]
    #[must_use]
    pub fn with_path(mut self, path: Path) -> Self {
        self.0.path = path;
        self
    }

    /// Names the file that the error is about.
    #[doc(hidden)]
    #[must_use]
    pub fn in_file(mut self, file: impl AsRef<std::path::Path>) -> Self {
        self.0.file = Some(file.as_ref().to_owned());
        self
    }

    /// Places the error at these bytes of `text`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_span(self, text: &str, range: Range<usize>) -> Self {
        self.with_span_from(text, range, Locator::new(text))
    }

    /// The same, with a locator that is on the way there.
    pub(crate) fn with_span_from(mut self, text: &str, range: Range<usize>, near: Locator) -> Self {
        self.0.location = Some(Location::new(text, range, near));
        self
    }

    /// Places the error at byte `at` of text that is UTF-8 only so far.
    pub(crate) fn with_span_in_bytes(mut self, bytes: &[u8], at: usize) -> Self {
        let before = str::from_utf8(&bytes[..at]).unwrap_or_default();
        let span = Locator::new(before).span(before, at..at);
        let excerpt = excerpt::excerpt_of_bytes(span.line, before, &bytes[at..]);
        self.0.location = Some(Location { span, excerpt });
        self
    }

    pub(crate) fn with_first_definition(
        mut self,
        text: &str,
        range: Range<usize>,
        near: Locator,
    ) -> Self {
        self.0.first_definition = Some(Location::new(text, range, near));
        self
    }

    /// Puts `prefix` ahead of a path that was relative to some value.
    pub(crate) fn below(self, prefix: Path) -> Self {
        let path = prefix.join(self.0.path.segments());
        self.with_path(path)
    }

    /// An error of the kind `Io`: `what` failed because of `cause`.
    #[doc(hidden)]
    pub fn io(what: &str, cause: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format!("{what}: {cause}"));
        error.0.io = Some(Arc::new(cause));
        error
    }

    /// What went wrong, for programs.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, for people, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Advice on what to change.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// Where in the text, if the error is about a text.
    pub fn span(&self) -> Option<Span> {
        self.0.location.as_ref().map(|location| location.span)
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.span().map(|span| span.line)
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.span().map(|span| span.column)
    }

    /// The keys and indexes that lead to the fault.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The paths of a conflict, up to 1,000, of which [`path`](Self::path) is the first. Other errors have one.
    pub fn paths(&self) -> &[Path] {
        if self.0.paths.is_empty() { std::slice::from_ref(&self.0.path) } else { &self.0.paths }
    }

    /// For a duplicate, where the key or table was first defined.
    pub fn first_definition(&self) -> Option<Span> {
        self.0.first_definition.as_ref().map(|location| location.span)
    }

    /// The file that was being read or written.
    pub fn file(&self) -> Option<&std::path::Path> {
        self.0.file.as_deref()
    }

    /// The system's error as a C `errno`, on Windows too.
    #[doc(hidden)]
    pub fn errno(&self) -> Option<i32> {
        crate::file::errno(self.io_error()?)
    }

    /// The system's error behind an error of the kind `Io`.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_TEXT: usize = 2000;
        const LONGEST_PATH: usize = 120;
        let details = &*self.0;
        let message_names_file = matches!(details.kind, ErrorKind::Io | ErrorKind::Changed);
        if let Some(file) = self.file().filter(|_| !message_names_file) {
            write!(out, "{}: ", printable(&file.to_string_lossy(), LONGEST_TEXT))?;
        }
        out.write_str(&printable(&details.message, LONGEST_TEXT))?;
        let path = printable(&details.path.to_string(), LONGEST_PATH);
        match &details.location {
            Some(Location { span, excerpt }) => {
                write!(out, " (at line {}, column {}", span.line, span.column)?;
                if !path.is_empty() {
                    write!(out, ", in {path}")?;
                }
                write!(out, ")\n{excerpt}")?;
            }
            None if path.is_empty() || !details.paths.is_empty() => {}
            None => write!(out, " (at {path})")?,
        }
        if let Some(Location { span, excerpt }) = &details.first_definition {
            write!(
                out,
                "\nfirst defined at line {}, column {}\n{excerpt}",
                span.line, span.column
            )?;
        }
        match &details.hint {
            Some(hint) => write!(out, "\nhint: {}", printable(hint, LONGEST_TEXT)),
            None => Ok(()),
        }
    }
}

/// The same as `Display`, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {self}", self.0.kind)
    }
}

impl std::error::Error for Error {}

/// Errors are equal if they say the same about the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), self.message(), self.path(), self.span(), self.file())
            == (other.kind(), other.message(), other.path(), other.span(), other.file())
    }
}

impl Eq for Error {}
