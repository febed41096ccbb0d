//! Values on the heap, and changes to them.

use tomlrs::host::Source;
use tomlrs::{Data, Error, ErrorKind, MAX_DEPTH_CEILING, Path, Result, Segment, Style};

use super::{Content, KeyIndex, Value, index};

/// A value that owns its key, its text and its children.
pub struct Built {
    key: Option<Terminated>,
    shape: Shape,
    pub style: Option<Box<Style>>,
    /// Whether another value owns this one, so that C may only read it.
    is_child: bool,
}

enum Shape {
    Scalar(Data<'static>),
    String(Terminated),
    BigInteger(Terminated),
    Array(Vec<Value>),
    Table(Vec<Value>, Option<Box<KeyIndex>>),
}

/// Text with a NUL after it.
struct Terminated(Box<str>);

impl Terminated {
    fn new(text: &str) -> Self {
        Self([text, "\0"].concat().into())
    }

    fn text(&self) -> &str {
        &self.0[..self.0.len() - 1]
    }
}

impl From<Box<Built>> for Value {
    fn from(built: Box<Built>) -> Self {
        Self { key: None, content: Content::Built(built) }
    }
}

impl Built {
    /// A scalar, or an empty container.
    #[inline(never)]
    pub fn new(data: Data) -> Box<Self> {
        let shape = match data {
            Data::Null => Shape::Scalar(Data::Null),
            Data::Boolean(truth) => Shape::Scalar(Data::Boolean(truth)),
            Data::Integer(number) => Shape::Scalar(Data::Integer(number)),
            Data::Float(number) => Shape::Scalar(Data::Float(number)),
            Data::Datetime(datetime) => Shape::Scalar(Data::Datetime(datetime)),
            Data::String(text) => Shape::String(Terminated::new(text)),
            Data::Array => Shape::Array(Vec::new()),
            Data::Table => Shape::Table(Vec::new(), None),
        };
        Self::with_shape(shape)
    }

    #[inline(never)]
    fn new_big_integer(digits: &str) -> Box<Self> {
        Self::with_shape(Shape::BigInteger(Terminated::new(digits)))
    }

    fn with_shape(shape: Shape) -> Box<Self> {
        Box::new(Self { key: None, shape, style: None, is_child: false })
    }

    pub fn copy_of(value: &Value) -> Box<Self> {
        let mut copy =
            value.big_integer().map_or_else(|| Self::new(value.data()), Self::new_big_integer);
        copy.take_style_of(value);
        for child in value.children() {
            copy.push(child.key().unwrap_or_default(), Self::copy_of(child));
        }
        copy
    }

    #[inline(never)]
    fn take_style_of(&mut self, value: &Value) {
        self.style = value.built().and_then(|built| built.style.clone());
    }

    pub fn from_core<'a>(value: impl Source<'a>) -> Box<Self> {
        let mut copy = match value.data() {
            Data::String(digits) if value.is_big_integer() => Self::new_big_integer(digits),
            data => Self::new(data),
        };
        if copy.data() == Data::Table {
            value.entries().for_each(|(key, child)| copy.push(key, Self::from_core(child)));
        } else {
            value.elements().for_each(|child| copy.push("", Self::from_core(child)));
        }
        copy
    }

    /// Takes away the text that `tomlrs_new_raw` was given.
    pub fn take_spelling(&mut self) -> Option<String> {
        self.style.as_mut()?.verbatim.take()
    }

    pub fn key(&self) -> Option<&str> {
        self.key.as_ref().map(Terminated::text)
    }

    pub fn is_child(&self) -> bool {
        self.is_child
    }

    pub fn data(&self) -> Data<'_> {
        match &self.shape {
            Shape::Scalar(data) => *data,
            Shape::String(text) | Shape::BigInteger(text) => Data::String(text.text()),
            Shape::Array(_) => Data::Array,
            Shape::Table(..) => Data::Table,
        }
    }

    pub fn big_integer(&self) -> Option<&str> {
        if let Shape::BigInteger(digits) = &self.shape { Some(digits.text()) } else { None }
    }

    pub fn children(&self) -> &[Value] {
        match &self.shape {
            Shape::Array(children) | Shape::Table(children, _) => children,
            _ => &[],
        }
    }

    pub fn find(&self, key: &[u8]) -> Option<usize> {
        match &self.shape {
            Shape::Table(entries, Some(index)) => index.find(entries, key),
            Shape::Table(entries, None) => index::scan(entries, key),
            _ => None,
        }
    }

    fn into_child(mut self: Box<Self>, key: Option<&str>) -> Value {
        (self.key, self.is_child) = (key.map(Terminated::new), true);
        self.into()
    }

    /// Adds an element to an array, or an entry with a new key to a table.
    #[inline(never)]
    fn push(&mut self, key: &str, child: Box<Self>) {
        match &mut self.shape {
            Shape::Array(elements) => elements.push(child.into_child(None)),
            Shape::Table(entries, index) => {
                entries.push(child.into_child(Some(key)));
                if let Some(index) = index {
                    index.add(entries, entries.len() - 1);
                } else if entries.len() > KeyIndex::SCAN_LIMIT {
                    *index = Some(Box::new(KeyIndex::of(entries)));
                }
            }
            _ => unreachable!("only containers have children"),
        }
    }
}

/// Changes to a built value. One that fails changes nothing.
impl Value {
    pub(super) fn set(&mut self, path: &[Segment], new: Value) -> Result<()> {
        let mut new = new.into_built_at(path.len())?;
        let (parent, rest) = self.descend(parent_of(path)?);
        let rest = &path[path.len() - 1 - rest.len()..];
        if let Some(place) = parent.follow(&rest[0]) {
            let old = &mut parent.children_mut()[place];
            *old = new.into_child(old.key());
            return Ok(());
        }
        // Tables that are missing on the way are made, from the inside out.
        let (Data::Table, [Segment::Key(first), missing @ ..]) = (parent.data(), rest) else {
            return Err(parent.dead_end(path, rest));
        };
        for segment in missing.iter().rev() {
            let Segment::Key(key) = segment else { return Err(parent.dead_end(path, rest)) };
            let mut table = Built::new(Data::Table);
            table.push(key, new);
            new = table;
        }
        parent.built_mut().push(first, new);
        Ok(())
    }

    pub(super) fn append(&mut self, path: &[Segment], new: Value) -> Result<()> {
        let new = new.into_built_at(path.len() + 1)?;
        self.array_at(path)?.push(new.into_child(None));
        Ok(())
    }

    pub(super) fn insert(&mut self, path: &[Segment], new: Value) -> Result<()> {
        let [array @ .., Segment::Index(place)] = path else {
            return Err(error_at(path, ErrorKind::InvalidPath, "the path must end in an index"));
        };
        let new = new.into_built_at(path.len())?;
        let elements = self.array_at(array)?;
        if *place > elements.len() {
            return Err(error_at(path, ErrorKind::NotFound, "the array is shorter than that"));
        }
        elements.insert(*place, new.into_child(None));
        Ok(())
    }

    pub(super) fn remove(&mut self, path: &[Segment]) -> Result<()> {
        let (parent, rest) = self.descend(parent_of(path)?);
        let rest = &path[path.len() - 1 - rest.len()..];
        let place = parent.follow(&rest[0]).ok_or_else(|| parent.dead_end(path, rest))?;
        if let Shape::Table(entries, Some(index)) = &mut parent.built_mut().shape {
            index.remove(entries, place);
        }
        parent.children_mut().remove(place);
        Ok(())
    }

    pub(super) fn built_mut(&mut self) -> &mut Built {
        let Content::Built(built) = &mut self.content else { unreachable!("checked on entry") };
        built
    }

    fn children_mut(&mut self) -> &mut Vec<Value> {
        match &mut self.built_mut().shape {
            Shape::Array(children) | Shape::Table(children, _) => children,
            _ => unreachable!("only containers have children"),
        }
    }

    /// The limit here keeps every later walk over the value, and its drop, within a small stack.
    fn into_built_at(self, depth: usize) -> Result<Box<Built>> {
        if depth + self.depth() > MAX_DEPTH_CEILING {
            let message = format!("values may be nested {MAX_DEPTH_CEILING} deep at most");
            return Err(Error::new(ErrorKind::TooDeep, message));
        }
        let Content::Built(built) = self.content else { unreachable!("checked on entry") };
        Ok(built)
    }

    /// The last value that `path` reaches, and the steps that remain. The values on the way are about
    /// to change, and so lose a raw spelling.
    fn descend<'p>(&mut self, mut path: &'p [Segment]) -> (&mut Self, &'p [Segment]) {
        let mut value = self;
        while let Some(place) = path.first().and_then(|segment| value.follow(segment)) {
            value.built_mut().take_spelling();
            value = &mut value.children_mut()[place];
            path = &path[1..];
        }
        value.built_mut().take_spelling();
        (value, path)
    }

    fn array_at(&mut self, path: &[Segment]) -> Result<&mut Vec<Value>> {
        match self.descend(path) {
            (array, []) if array.data() == Data::Array => Ok(array.children_mut()),
            (_, []) => Err(error_at(path, ErrorKind::WrongType, "the value is not an array")),
            (value, rest) => Err(value.dead_end(path, rest)),
        }
    }

    /// Why the `rest` of `path` cannot be followed from this value.
    fn dead_end(&self, path: &[Segment], rest: &[Segment]) -> Error {
        let (kind, message) = match (&rest[0], self.data()) {
            (Segment::Key(_), Data::Table) => (ErrorKind::NotFound, "the table has no such key"),
            (Segment::Index(_), Data::Array) => {
                (ErrorKind::NotFound, "the array has no such index")
            }
            (Segment::Key(_), _) => (ErrorKind::WrongType, "only a table has keys"),
            (Segment::Index(_), _) => (ErrorKind::WrongType, "only an array has indexes"),
        };
        error_at(&path[..=path.len() - rest.len()], kind, message)
    }
}

fn parent_of(path: &[Segment]) -> Result<&[Segment]> {
    let parent = path.split_last().map(|(_, parent)| parent);
    parent.ok_or_else(|| Error::new(ErrorKind::InvalidPath, "the path must not be empty"))
}

fn error_at(path: &[Segment], kind: ErrorKind, message: &str) -> Error {
    Error::new(kind, message).with_path(path.iter().cloned().collect::<Path>())
}
