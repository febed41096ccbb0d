//! The one value type of C. A value lies in a decoded tree or was built on the heap; the same
//! functions read both.

mod read;

mod build;

mod built;

mod in_tree;

mod index;

use tomlrs::host::Builder;
use tomlrs::{Data, Datetime, MAX_DEPTH_CEILING, Result, Segment};

pub use self::build::Taken;
use self::built::Built;
pub use self::in_tree::InTree;
pub use self::index::KeyIndex;
pub use self::read::Kind;

/// A table, an array or a scalar. One that you made, with a tomlrs_new function, tomlrs_copy,
/// tomlrs_decode_value or tomlrs_document_get_in, is yours and owns all that is in it. One
/// that a look-up gave is borrowed, until its owner is changed or freed.
pub struct Value {
    /// In a decoded table. A built value keeps its own key.
    pub key: Option<InTree<str>>,
    pub content: Content,
}

/// A NUL follows each key and each string.
pub enum Content {
    Null,
    Boolean(bool),
    Integer(i64),
    /// Its decimal digits.
    BigInteger(InTree<str>),
    Float(f64),
    Datetime(Datetime),
    String(InTree<str>),
    Array(InTree<[Value]>),
    Table(InTree<[Value]>),
    WideTable(InTree<WideTable>),
    Built(Box<Built>),
}

const _: () = assert!(size_of::<Value>() <= 40);

/// A decoded table with too many keys to scan.
pub struct WideTable {
    pub entries: InTree<[Value]>,
    pub index: KeyIndex,
}

impl Value {
    pub fn key(&self) -> Option<&str> {
        self.built().map_or(self.key.as_deref(), Built::key)
    }

    /// As in the core, the digits of a big integer are a string here.
    pub fn data(&self) -> Data<'_> {
        match &self.content {
            Content::Null => Data::Null,
            Content::Boolean(truth) => Data::Boolean(*truth),
            Content::Integer(number) => Data::Integer(*number),
            Content::Float(number) => Data::Float(*number),
            Content::Datetime(datetime) => Data::Datetime(*datetime),
            Content::String(text) | Content::BigInteger(text) => Data::String(text),
            Content::Array(_) => Data::Array,
            Content::Table(_) | Content::WideTable(_) => Data::Table,
            Content::Built(built) => built.data(),
        }
    }

    pub fn big_integer(&self) -> Option<&str> {
        match &self.content {
            Content::BigInteger(digits) => Some(digits),
            Content::Built(built) => built.big_integer(),
            _ => None,
        }
    }

    pub fn string(&self) -> Option<&str> {
        match self.data() {
            Data::String(text) if self.big_integer().is_none() => Some(text),
            _ => None,
        }
    }

    /// A float, or the nearest one to an integer.
    pub fn number(&self) -> Option<f64> {
        match self.data() {
            Data::Float(number) => Some(number),
            Data::Integer(number) => Some(number as f64),
            _ => self.big_integer()?.parse().ok(),
        }
    }

    pub fn kind(&self) -> tomlrs::Kind {
        match self.data() {
            Data::Null => tomlrs::Kind::Null,
            Data::Boolean(_) => tomlrs::Kind::Boolean,
            Data::String(_) if self.big_integer().is_none() => tomlrs::Kind::String,
            Data::Integer(_) | Data::String(_) => tomlrs::Kind::Integer,
            Data::Float(_) => tomlrs::Kind::Float,
            Data::Datetime(datetime) => datetime.kind(),
            Data::Array => tomlrs::Kind::Array,
            Data::Table => tomlrs::Kind::Table,
        }
    }

    /// The last value that `path` reaches, and the steps that remain.
    pub fn reach<'p>(&self, mut path: &'p [Segment]) -> (&Self, &'p [Segment]) {
        let mut value = self;
        while let Some(place) = path.first().and_then(|segment| value.follow(segment)) {
            (value, path) = (&value.children()[place], &path[1..]);
        }
        (value, path)
    }

    pub fn children(&self) -> &[Value] {
        match &self.content {
            Content::Array(children) | Content::Table(children) => children,
            Content::WideTable(table) => &table.entries,
            Content::Built(built) => built.children(),
            _ => &[],
        }
    }

    fn built(&self) -> Option<&Built> {
        if let Content::Built(built) = &self.content { Some(built) } else { None }
    }

    /// Where among the children a key is, if this is a table that has it.
    fn find(&self, key: &[u8]) -> Option<usize> {
        match &self.content {
            Content::Table(entries) => index::scan(entries, key),
            Content::WideTable(table) => table.index.find(&table.entries, key),
            Content::Built(built) => built.find(key),
            _ => None,
        }
    }

    /// Where among the children a step of a path leads.
    fn follow(&self, segment: &Segment) -> Option<usize> {
        match *segment {
            Segment::Key(ref key) => self.find(key.as_bytes()),
            Segment::Index(at) => {
                (self.data() == Data::Array && at < self.children().len()).then_some(at)
            }
        }
    }

    /// The length of the longest path within.
    fn depth(&self) -> usize {
        self.children().iter().map(|child| child.depth() + 1).max().unwrap_or(0)
    }

    pub fn to_core(&self) -> Result<tomlrs::Value> {
        self.to_builder(MAX_DEPTH_CEILING)?.to_value()
    }

    pub fn to_builder(&self, max_depth: usize) -> Result<Builder> {
        let mut builder = Builder::new(max_depth);
        self.push_to(&mut builder)?;
        Ok(builder)
    }

    fn push_to(&self, builder: &mut Builder) -> Result<()> {
        if self.open(builder)? {
            for child in self.children() {
                child.push_to(builder)?;
            }
            close(builder)?;
        }
        Ok(())
    }

    /// Pushes a scalar, or begins a container and returns true. It is kept out of the recursion,
    /// whose frames must stay small.
    #[inline(never)]
    fn open(&self, builder: &mut Builder) -> Result<bool> {
        if let Some(key) = self.key().filter(|_| builder.depth() > 0) {
            builder.key(key);
        }
        if let Some(style) = self.built().and_then(|built| built.style.as_deref()) {
            builder.style(style.clone());
        }
        match self.data() {
            Data::Null => builder.null(),
            Data::Boolean(truth) => builder.boolean(truth),
            Data::Integer(number) => builder.integer(number),
            Data::Float(number) => builder.float(number),
            Data::Datetime(datetime) => builder.datetime(datetime),
            Data::String(digits) if self.big_integer().is_some() => builder.integer_text(digits)?,
            Data::String(text) => builder.string(text),
            Data::Array => return builder.begin_array().map(|()| true),
            Data::Table => return builder.begin_distinct_table().map(|()| true),
        }
        Ok(false)
    }
}

/// Out of the recursion too.
#[inline(never)]
fn close(builder: &mut Builder) -> Result<()> {
    builder.end()
}
