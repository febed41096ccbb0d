//! Follows a JSON Schema along some data. It validates nothing: it only finds the parts of the
//! schema that speak of each value, through `$ref`, `allOf`, `anyOf` and `oneOf`.

use crate::encode::Source;
use crate::{Data, Table, Value};

/// Bounds the recursion on a schema that nests its unions without end.
const MOST_LEVELS: usize = 32;

/// The parts of a schema that speak of one value, the most specific first.
pub(super) struct Schemas<'s> {
    root: &'s Value,
    parts: Vec<&'s Table>,
}

impl<'s> Schemas<'s> {
    /// Those for `value`, which the whole schema is about.
    pub fn of_root<'a>(root: &'s Value, value: impl Source<'a>) -> Self {
        Self { root, parts: Vec::new() }.of([root], value)
    }

    /// Those for `value`, the entry `key` of this table.
    pub fn of_entry<'a>(&self, key: &str, value: impl Source<'a>) -> Self {
        let schemas = self.parts.iter().filter_map(|part| {
            let named = part.get("properties").and_then(|properties| properties.get(key));
            named.or_else(|| values_of_map(part))
        });
        self.of(schemas, value)
    }

    /// Those for `value`, the element `index` of this array.
    pub fn of_element<'a>(&self, index: usize, value: impl Source<'a>) -> Self {
        let schemas = self.parts.iter().filter_map(|part| {
            let tuple = part.get("prefixItems").or(part.get("items"));
            tuple.and_then(|tuple| tuple.at(index)).or(part.get("items"))
        });
        self.of(schemas, value)
    }

    fn of<'a>(&self, schemas: impl IntoIterator<Item = &'s Value>, value: impl Source<'a>) -> Self {
        let mut found = Self { root: self.root, parts: Vec::new() };
        schemas.into_iter().for_each(|schema| found.add(schema, value, MOST_LEVELS));
        found
    }

    /// Adds `schema` and what it includes. Of a union, only the branches that suit `value` best count.
    fn add<'a>(&mut self, schema: &'s Value, value: impl Source<'a>, levels: usize) {
        let Some(part) = schema.as_table().filter(|_| levels > 0) else { return };
        if self.parts.iter().any(|&known| std::ptr::eq(known, part)) {
            return;
        }
        self.parts.push(part);
        for included in self.target(part).into_iter().chain(list(part, "allOf")) {
            self.add(included, value, levels - 1);
        }
        for union in [list(part, "anyOf"), list(part, "oneOf")] {
            let fits: Vec<_> = union.iter().map(|branch| self.fit(branch, value)).collect();
            let best = fits.iter().max();
            for (branch, _) in union.iter().zip(&fits).filter(|&(_, fit)| Some(fit) == best) {
                self.add(branch, value, levels - 1);
            }
        }
    }

    /// What the `$ref` of `part` names: a JSON Pointer into the same schema.
    fn target(&self, part: &Table) -> Option<&'s Value> {
        let pointer = part.get("$ref")?.as_str()?.strip_prefix('#')?;
        let mut names = pointer.split('/');
        names.next().filter(|anchor| anchor.is_empty())?;
        names.try_fold(self.root, |schema, name| {
            let child = |name: &str| {
                let name = name.replace("~1", "/").replace("~0", "~");
                schema.get(&name).or_else(|| schema.at(name.parse().ok()?))
            };
            child(name).or_else(|| child(&percent_decoded(name)?))
        })
    }

    /// `schema`, and each that its `$ref` leads on to.
    fn chain(&self, schema: &'s Value) -> impl Iterator<Item = &'s Table> {
        std::iter::successors(schema.as_table(), |part| self.target(part)?.as_table())
            .take(MOST_LEVELS)
    }

    fn fit<'a>(&self, branch: &'s Value, value: impl Source<'a>) -> Fit {
        let entry = |key: &str| {
            let mut entries = (value.data() == Data::Table).then(|| value.entries())?;
            entries.find(|entry| entry.0 == key).map(|entry| entry.1)
        };
        let fit_of_part = |part: &'s Table| {
            let has_other_tag = |(key, schema)| {
                entry(key).is_some_and(|tag| self.chain(schema).any(|it| !allows(it, tag.data())))
            };
            let is_missing = |key: &Value| key.as_str().and_then(entry).is_none();
            if !has_type(part, value.data()) {
                Fit::OtherType
            } else if !allows(part, value.data()) || properties(part).any(has_other_tag) {
                Fit::OtherTag
            } else if list(part, "required").iter().any(is_missing) {
                Fit::LacksKeys
            } else {
                Fit::Good
            }
        };
        self.chain(branch).map(fit_of_part).min().unwrap_or(Fit::Good)
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn description(&self) -> Option<&'s str> {
        let texts = self.parts.iter().filter_map(|part| part.get("description")?.as_str());
        texts.map(str::trim).find(|text| !text.is_empty())
    }

    /// The keys that this table is known to have, in the order of the schema.
    pub fn keys(&self) -> Vec<&'s str> {
        let mut keys = Vec::new();
        for (key, _) in self.parts.iter().flat_map(|part| properties(part)) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        keys
    }

    pub fn requires(&self, key: &str) -> bool {
        self.parts.iter().flat_map(|part| list(part, "required")).any(|required| *required == key)
    }

    /// Whether this table is read by its [`keys`](Self::keys) alone, as a record is and a map is not.
    pub fn is_record(&self) -> bool {
        let takes_other_keys = |part: &&Table| {
            ["additionalProperties", "unevaluatedProperties", "patternProperties"]
                .iter()
                .any(|keyword| part.get(keyword).is_some_and(|others| *others != false))
        };
        self.parts.iter().any(|part| part.contains_key("properties"))
            && !self.parts.iter().any(takes_other_keys)
    }
}

/// How well a branch of a union suits a value, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    OtherType,
    /// The value, or a key of it such as `kind`, is not one that the branch allows.
    OtherTag,
    LacksKeys,
    Good,
}

fn list<'s>(part: &'s Table, keyword: &str) -> &'s [Value] {
    part.get(keyword).and_then(Value::as_array).unwrap_or_default()
}

/// Patterns are not matched: the only one of a map without other keys speaks of all its values.
fn values_of_map(part: &Table) -> Option<&Value> {
    let others = part.get("additionalProperties").filter(|others| **others != false);
    let patterns = part.get("patternProperties").and_then(Value::as_table);
    patterns
        .map_or(others, |all| all.values().next().filter(|_| all.len() == 1 && others.is_none()))
}

fn properties(part: &Table) -> impl Iterator<Item = (&str, &Value)> {
    part.get("properties").and_then(Value::as_table).into_iter().flatten()
}

/// Tells only tables, arrays and scalars apart, since types convert scalars. A null stands for a
/// setting that is not made, and so has every type.
fn has_type(part: &Table, data: Data<'_>) -> bool {
    let is_named = |name: &Value| match name.as_str() {
        Some("object") => data == Data::Table,
        Some("array") => data == Data::Array,
        _ => !matches!(data, Data::Table | Data::Array),
    };
    match part.get("type") {
        Some(Value::Array(names)) => data == Data::Null || names.iter().any(is_named),
        name => data == Data::Null || name.is_none_or(is_named),
    }
}

/// Whether `data` is among the constants of `part`, if it lists any.
fn allows(part: &Table, data: Data<'_>) -> bool {
    let constants = part.get("const").map_or(list(part, "enum"), std::slice::from_ref);
    constants.is_empty() || constants.iter().any(|constant| constant.data() == data)
}

/// A `$ref` is a URI, so schemars writes `Größe` as `Gr%C3%B6%C3%9Fe`.
fn percent_decoded(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}
