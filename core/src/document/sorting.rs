//! Sorting a table or an array, and adding to one that is sorted.

use std::cmp::Ordering;

use super::Document;
use super::changes::{Change, Placement};
use super::habits::sorted_spot;
use super::merge::milliseconds;
use crate::options::setters;
use crate::{Data, Datetime, Error, ErrorKind, Item, Kind, Path, Result, ToPath, Value};

/// Settings for [`Document::sort_in_with`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SortOptions {
    /// Keep each entry under its heading and in its region. By default keys are kept so, and
    /// elements are not, since an array's order is data.
    pub within_groups: Option<bool>,
}

impl SortOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    setters! { within_groups: bool }
}

impl Document {
    /// Sorts the keys of a table by their code points, or the elements of an array by their values.
    /// Each takes its own comments along, and no key leaves its heading or its region.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("trees = [\n  'oak', # old\n  'ash',\n]\n")?;
    /// document.sort_in("trees")?;
    /// assert_eq!(document.to_string(), "trees = [\n  'ash',\n  'oak', # old\n]\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in), and `wrong-type` for a scalar.
    pub fn sort_in(&mut self, path: impl ToPath) -> Result<()> {
        self.sort_in_with(path, &SortOptions::new())
    }

    /// [`sort_in`](Self::sort_in) in an order of the caller's. Entries that are equal keep theirs.
    ///
    /// # Errors
    ///
    /// As for [`sort_in`](Self::sort_in).
    pub fn sort_in_by(
        &mut self,
        path: impl ToPath,
        compare: impl FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        self.sort_in_by_with(path, &SortOptions::new(), compare)
    }

    /// [`sort_in`](Self::sort_in) with options.
    ///
    /// # Errors
    ///
    /// As for [`sort_in`](Self::sort_in).
    pub fn sort_in_with(&mut self, path: impl ToPath, options: &SortOptions) -> Result<()> {
        self.sort(&path, options, &mut |first, second| {
            first.key().cmp(second.key()).then_with(|| compare(first, second))
        })
    }

    /// [`sort_in_by`](Self::sort_in_by) with options.
    ///
    /// # Errors
    ///
    /// As for [`sort_in`](Self::sort_in).
    pub fn sort_in_by_with(
        &mut self,
        path: impl ToPath,
        options: &SortOptions,
        mut compare: impl FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        self.sort(&path, options, &mut compare)
    }

    /// Sorts as a host has worked out: `order` has the present index of each child, in their new order.
    #[doc(hidden)]
    pub fn sort_in_order(
        &mut self,
        path: impl ToPath,
        order: &[usize],
        options: &SortOptions,
    ) -> Result<()> {
        self.reorder(&path, order, options)
    }

    /// The same across all groups.
    #[doc(hidden)]
    pub fn reorder_in(&mut self, path: impl ToPath, order: &[usize]) -> Result<()> {
        self.reorder(&path, order, &SortOptions::new().within_groups(false))
    }

    /// Adds an element to the array at a path: in its sorted place if the array or its group there
    /// is sorted, and else last. A missing array is made.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("trees = ['ash', 'oak']\n")?;
    /// document.add_in("trees", "elm")?;
    /// document.add_in("herbs", "mint")?;
    /// assert_eq!(document.to_string(), "trees = ['ash', 'elm', 'oak']\nherbs = ['mint']\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_in`](Self::set_in).
    pub fn add_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &Self::add_element)
    }
}

/// Not generic, so that each is compiled once.
impl Document {
    fn container(&self, path: &dyn ToPath) -> Result<Item<'_>> {
        let item = self.tree.item(self.find(path)?);
        if matches!(item.kind(), Kind::Table | Kind::Array) {
            return Ok(item);
        }
        let message = format!(
            "only a table or an array has an order, and this is {}",
            item.kind().with_article()
        );
        Err(Error::new(ErrorKind::WrongType, message).with_path(self.path_to(item.id())))
    }

    fn sort(
        &mut self,
        path: &dyn ToPath,
        options: &SortOptions,
        compare: &mut dyn FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        let children: Vec<_> = self.container(path)?.children().collect();
        let mut order: Vec<_> = (0..children.len()).collect();
        order.sort_by(|&first, &second| compare(children[first], children[second]));
        self.reorder(path, &order, options)
    }

    fn reorder(&mut self, path: &dyn ToPath, order: &[usize], options: &SortOptions) -> Result<()> {
        let parent = self.container(path)?;
        let mut left: Vec<_> = parent.children().map(|child| Some(child.id())).collect();
        let children: Option<Vec<_>> =
            order.iter().map(|&index| left.get_mut(index)?.take()).collect();
        let Some(children) = children.filter(|children| children.len() == left.len()) else {
            let message = "an order must name each entry once";
            return Err(
                Error::new(ErrorKind::InvalidOption, message).with_path(self.path_to(parent.id()))
            );
        };
        let within_groups = options.within_groups.unwrap_or(parent.kind() == Kind::Table);
        let change = Change::Reorder { parent: parent.id(), children, within_groups };
        if order.is_sorted() { Ok(()) } else { self.apply(&[change], false) }
    }

    fn add_element(&mut self, path: &Path, value: &mut Value) -> Result<()> {
        let (item, rest) = self.follow(path)?;
        if !rest.is_empty() {
            *value = Value::Array(vec![std::mem::replace(value, Value::Null)]);
            return self.set(path, value, Placement::Default);
        }
        let (parent, is_array) = (item.id(), item.kind() == Kind::Array);
        let spot =
            is_array.then(|| self.ask_inside(parent, |page| sorted_spot(page, parent, value)));
        let Some(spot) = spot.flatten() else { return self.append(path, value) };
        let value = self.checked_element(parent, item.len(), value)?;
        self.apply(
            &[Change::Put { parent, key: None, value, placement: Placement::Exactly(spot) }],
            true,
        )
    }
}

/// Orders values by type, and then by value; tables and arrays lexicographically.
fn compare<'a>(first: Item<'a>, second: Item<'a>) -> Ordering {
    let data = |item: Item<'a>| match item.as_big_integer() {
        Some(digits) => Data::Float(crate::float::nearest(digits).unwrap_or_default()),
        None => item.data(),
    };
    let rank = |data| match data {
        Data::Null => 0,
        Data::Boolean(_) => 1,
        Data::Integer(_) | Data::Float(_) => 2,
        Data::String(_) => 3,
        Data::Datetime(_) => 4,
        Data::Array => 5,
        Data::Table => 6,
    };
    // The integer decides among large numbers that round to one float.
    let number = |data| match data {
        Data::Integer(integer) => (integer as f64, i128::from(integer)),
        Data::Float(float) if !float.is_nan() => (float + 0.0, float as i128),
        _ => (f64::NAN, 0),
    };
    match (data(first), data(second)) {
        (one, other) if rank(one) != rank(other) => rank(one).cmp(&rank(other)),
        (Data::Boolean(one), Data::Boolean(other)) => one.cmp(&other),
        (Data::String(one), Data::String(other)) => one.cmp(other),
        (Data::Datetime(one), Data::Datetime(other)) => {
            let key =
                |it: Datetime| (milliseconds(it), it.time().map_or(0, |time| time.nanosecond));
            key(one).cmp(&key(other))
        }
        (Data::Table | Data::Array, _) => {
            let mut orders =
                first.children().zip(second.children()).map(|(one, other)| compare(one, other));
            orders.find(|order| order.is_ne()).unwrap_or(first.len().cmp(&second.len()))
        }
        (one, other) => {
            let (one, other) = (number(one), number(other));
            let exact = |item: Item<'_>| (item.as_u128(), item.as_i128());
            let are_integers = first.kind() == Kind::Integer && second.kind() == Kind::Integer;
            match are_integers {
                true => exact(first).cmp(&exact(second)),
                false => one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)),
            }
        }
    }
}
