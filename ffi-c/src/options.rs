//! Option structs that start with their own size, so that they can grow.
//!
//! A new field goes at the end, and its zero must mean what happened without it. The struct may
//! not end in padding, or a later field could hide there without changing the size; `reserved`
//! fills the gap, and gives way to new flags.

use std::mem::offset_of;
use std::ptr;

use tomlrs::{Base, Path, Result, Version};

use crate::boundary::{Text, TextList, invalid};

/// More than any version of these structs will have; a larger `size` was never initialised.
const LARGEST_SIZE: usize = 1024;

/// The versions of TOML.
#[allow(non_camel_case_types)]
#[repr(C)]
enum TomlVersion {
    /// TOML 1.1, the default.
    TOMLRS_TOML_1_1 = 0,
    /// TOML 1.0, which refuses what 1.1 added.
    TOMLRS_TOML_1_0 = 1,
}

/// What ends a line.
#[allow(non_camel_case_types)]
#[repr(C)]
enum Newline {
    /// "\n", the default.
    TOMLRS_NEWLINE_LF = 0,
    /// "\r\n".
    TOMLRS_NEWLINE_CRLF = 1,
}

/// Where an edit puts a new key.
#[allow(non_camel_case_types)]
#[repr(C)]
enum NewKeys {
    /// Last in its table, unless the value of an update has it elsewhere. The default.
    TOMLRS_NEW_KEYS_LAST = 0,
    /// Below a commented-out line with that key, else in sorted order, else beside similar keys.
    TOMLRS_NEW_KEYS_FITTED = 1,
}

/// What a merge does where the text and the value have both changed one thing.
#[allow(non_camel_case_types)]
#[repr(C)]
enum OnConflict {
    /// The value wins. The default.
    TOMLRS_ON_CONFLICT_OVERWRITE = 0,
    /// The text wins.
    TOMLRS_ON_CONFLICT_KEEP = 1,
    /// The merge fails with TOMLRS_ERROR_CONFLICT.
    TOMLRS_ON_CONFLICT_FAIL = 2,
}

/// How to read TOML. Start with tomlrs_decode_options_init, then set fields.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct DecodeOptions {
    /// Set by the init function, so that later versions can add fields.
    size: usize,
    /// The path of the one value to decode or update, or NULL for all. Documents refuse it.
    at: Text,
    /// The longest path that a value may have: 128 by default. More than 512 counts as 512.
    max_depth: usize,
    /// A tomlrs_toml_version.
    version: u32,
    /// Accept `null` and `nil` as values, which is not TOML.
    allow_null: bool,
    /// Accept a key with nothing after its `=`, as a null, which is not TOML.
    allow_empty_values: bool,
    /// Accept `\'` in literal strings, which is not TOML.
    allow_escaped_quotes: bool,
    /// Accept a table header that is given twice, which is not TOML.
    allow_duplicate_tables: bool,
    /// Accept a text without keys. True by default.
    allow_empty_document: bool,
    /// Leave these at 0.
    reserved: [u8; 6],
    /// Accept integers of up to 128 bits, which is not TOML.
    big_integers: bool,
}

/// How to write TOML. Start with tomlrs_encode_options_init, then set fields.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct EncodeOptions {
    /// Set by the init function, so that later versions can add fields.
    size: usize,
    /// One level of indentation, made of spaces and tabs; NULL for the file's own, or four spaces.
    indent: Text,
    /// An array that would end beyond this column is spread over several lines. 80 by default,
    /// with which an edit follows the file's own width.
    line_width: usize,
    /// How many elements share a line in such an array. 1 by default.
    items_per_line: usize,
    /// The longest path that a value may have: 128 by default. More than 512 counts as 512.
    max_depth: usize,
    /// A tomlrs_newline.
    newline: u32,
    /// Indent keys under their header, and headers under their parent's.
    indent_tables: bool,
    /// Write keys in the order of their code points, not of their insertion.
    sort_keys: bool,
    /// Leave out keys whose value is null.
    skip_nulls: bool,
    /// Write a null as `null`, which is not TOML.
    write_nulls: bool,
    /// Write strings that hold a line break in triple quotes.
    multiline_strings: bool,
    /// In a merge, also write the keys that the text lacks, though they are as in the base.
    add_missing_keys: bool,
    /// A tomlrs_new_keys.
    new_keys: u8,
    /// Write integers of up to 128 bits, which is not TOML.
    big_integers: bool,
    /// Write `[ 1, 2 ]` for `[1, 2]`.
    pad_arrays: bool,
    /// Line up the `=` of neighbouring entries.
    align_entries: bool,
    /// Line up the comments at the ends of neighbouring lines.
    align_comments: bool,
    /// Leave the last line without a line end.
    omit_final_newline: bool,
    /// The keys that tell which table of an array is which in a save, as a list that ends in NULL;
    /// or NULL. The first one that the tables have decides.
    match_by: TextList,
    /// A tomlrs_on_conflict.
    on_conflict: u8,
    /// Leave these at 0.
    reserved: [u8; 7],
}

/// How to write one value; see tomlrs_styled. Start with tomlrs_style_init, then set fields. A style
/// that cannot apply is ignored, so it never changes the data.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Style {
    /// Set by the init function, so that later versions can add fields.
    size: usize,
    /// Comment lines above the entry, without their `#`; or NULL.
    comment: Text,
    /// A comment at the end of the entry's line, without its `#`; or NULL.
    trailing_comment: Text,
    /// How many elements of this array share a line; 0 for what the options say.
    items_per_line: usize,
    /// The base of an integer: 10, 16, 8 or 2.
    base: u32,
    /// Put a `_` between groups of this many digits of an integer; 0 for none.
    group: u8,
    /// Write a table in braces, and an array on one line.
    is_inline: bool,
    /// Write an array over several lines.
    block: bool,
    /// Give a table a `[header]` even where an edit would write it inline.
    section: bool,
    /// Write a string in single quotes.
    literal: bool,
    /// Write a string in triple quotes, with real line breaks.
    multiline: bool,
    /// Write a table as dotted keys.
    dotted: bool,
    /// Leave these at 0.
    reserved: [u8; 5],
}

const _: () = assert!(offset_of!(DecodeOptions, big_integers) + 1 == size_of::<DecodeOptions>());
const _: () = assert!(offset_of!(EncodeOptions, reserved) + 7 == size_of::<EncodeOptions>());
const _: () = assert!(offset_of!(Style, reserved) + 5 == size_of::<Style>());

/// A struct whose first field is its size as the caller's header had it.
pub trait Growing: Copy {
    const NAME: &str;
    /// The size in the first release. It stays when fields are added.
    const FIRST_SIZE: usize;
    type Core: Default;

    fn defaults(size: usize) -> Self;
    fn to_core(&self) -> Result<Self::Core>;
}

/// A growing struct from C: NULL, or readable for as many bytes as its first field says.
///
/// # Safety
///
/// As said; and its texts are valid during the call.
pub unsafe fn read<T: Growing>(given: *const T) -> Result<T::Core> {
    if given.is_null() {
        return Ok(T::Core::default());
    }
    // SAFETY: every version of the struct starts with its size.
    let size = unsafe { given.cast::<usize>().read() };
    if !(T::FIRST_SIZE..=LARGEST_SIZE).contains(&size) {
        return Err(invalid(format!("the size in this {} is wrong", T::NAME))
            .with_hint(format!("start with {}_init(&x, sizeof x)", T::NAME)));
    }
    let mut known = T::defaults(size);
    let shared = size.min(size_of::<T>());
    // SAFETY: the caller has `size` bytes, and the first `shared` are laid out as in `known`.
    let newer_fields = unsafe {
        ptr::copy_nonoverlapping(given.cast::<u8>(), (&raw mut known).cast(), shared);
        std::slice::from_raw_parts(given.cast::<u8>().add(shared), size - shared)
    };
    check_unset(newer_fields)?;
    known.to_core()
}

fn check_unset(newer_fields: &[u8]) -> Result<()> {
    if newer_fields.iter().any(|&byte| byte != 0) {
        return Err(invalid("an option is set that this version of the library does not have"));
    }
    Ok(())
}

/// # Safety
///
/// `out` is NULL, or `size` bytes can be written there.
unsafe fn init<T: Growing>(out: *mut T, size: usize) {
    if out.is_null() {
        return;
    }
    let defaults = T::defaults(size);
    // SAFETY: neither write goes beyond `size` bytes, nor the read beyond `defaults`.
    unsafe {
        out.cast::<u8>().write_bytes(0, size);
        out.cast::<u8>().copy_from((&raw const defaults).cast(), size.min(size_of::<T>()));
    }
}

impl Growing for DecodeOptions {
    const NAME: &str = "tomlrs_decode_options";
    const FIRST_SIZE: usize = 3 * size_of::<usize>() + 16;
    type Core = tomlrs::DecodeOptions;

    fn defaults(size: usize) -> Self {
        let core = Self::Core::default();
        Self {
            size,
            at: Text::NULL,
            max_depth: core.max_depth,
            version: TomlVersion::TOMLRS_TOML_1_1 as u32,
            allow_null: core.allow_null,
            allow_empty_values: core.allow_empty_values,
            allow_escaped_quotes: core.allow_escaped_quotes,
            allow_duplicate_tables: core.allow_duplicate_tables,
            allow_empty_document: core.allow_empty_document,
            big_integers: core.big_integers,
            reserved: Default::default(),
        }
    }

    fn to_core(&self) -> Result<Self::Core> {
        check_unset(&self.reserved)?;
        let mut core = Self::Core::default();
        core.version = match self.version {
            known if known == TomlVersion::TOMLRS_TOML_1_1 as u32 => Version::V1_1,
            known if known == TomlVersion::TOMLRS_TOML_1_0 as u32 => Version::V1_0,
            _ => return Err(invalid("`version` must be TOMLRS_TOML_1_1 or TOMLRS_TOML_1_0")),
        };
        core.at = self.at.optional("at")?.map(Path::parse).transpose()?;
        core.max_depth = self.max_depth;
        core.allow_null = self.allow_null;
        core.allow_empty_values = self.allow_empty_values;
        core.allow_escaped_quotes = self.allow_escaped_quotes;
        core.allow_duplicate_tables = self.allow_duplicate_tables;
        core.allow_empty_document = self.allow_empty_document;
        core.big_integers = self.big_integers;
        Ok(core)
    }
}

impl Growing for EncodeOptions {
    const NAME: &str = "tomlrs_encode_options";
    const FIRST_SIZE: usize = 5 * size_of::<usize>() + 16;
    type Core = tomlrs::EncodeOptions;

    fn defaults(size: usize) -> Self {
        let core = Self::Core::default();
        Self {
            size,
            indent: Text::NULL,
            line_width: core.line_width,
            items_per_line: core.items_per_line,
            max_depth: core.max_depth,
            newline: Newline::TOMLRS_NEWLINE_LF as u32,
            indent_tables: core.indent_tables,
            sort_keys: core.sort_keys,
            skip_nulls: core.skip_nulls,
            write_nulls: core.write_nulls,
            multiline_strings: core.multiline_strings,
            add_missing_keys: core.add_missing_keys,
            new_keys: NewKeys::TOMLRS_NEW_KEYS_LAST as u8,
            big_integers: core.big_integers,
            pad_arrays: core.pad_arrays,
            align_entries: core.align_entries,
            align_comments: core.align_comments,
            omit_final_newline: !core.final_newline,
            match_by: TextList::NULL,
            on_conflict: OnConflict::TOMLRS_ON_CONFLICT_OVERWRITE as u8,
            reserved: Default::default(),
        }
    }

    fn to_core(&self) -> Result<Self::Core> {
        check_unset(&self.reserved)?;
        let mut core = Self::Core::default();
        core.newline = match self.newline {
            known if known == Newline::TOMLRS_NEWLINE_LF as u32 => tomlrs::Newline::Lf,
            known if known == Newline::TOMLRS_NEWLINE_CRLF as u32 => tomlrs::Newline::CrLf,
            _ => return Err(invalid("`newline` must be TOMLRS_NEWLINE_LF or TOMLRS_NEWLINE_CRLF")),
        };
        if let Some(indent) = self.indent.optional("indent")? {
            core = core.indent(indent);
        }
        // The init function fills it in, so only another width shows that the caller chose one.
        if self.line_width != core.line_width {
            core = core.line_width(self.line_width);
        }
        core.items_per_line = self.items_per_line;
        core.max_depth = self.max_depth;
        core.indent_tables = self.indent_tables;
        core.sort_keys = self.sort_keys;
        core.skip_nulls = self.skip_nulls;
        core.write_nulls = self.write_nulls;
        core.multiline_strings = self.multiline_strings;
        core.add_missing_keys = self.add_missing_keys;
        core.big_integers = self.big_integers;
        core.pad_arrays = self.pad_arrays;
        core.align_entries = self.align_entries;
        core.align_comments = self.align_comments;
        core.final_newline = !self.omit_final_newline;
        let match_by = self.match_by.optional("match_by")?;
        core.match_by = match_by.into_iter().flatten().map(String::from).collect();
        core.on_conflict = match self.on_conflict {
            known if known == OnConflict::TOMLRS_ON_CONFLICT_OVERWRITE as u8 => {
                tomlrs::OnConflict::Overwrite
            }
            known if known == OnConflict::TOMLRS_ON_CONFLICT_KEEP as u8 => tomlrs::OnConflict::Keep,
            known if known == OnConflict::TOMLRS_ON_CONFLICT_FAIL as u8 => tomlrs::OnConflict::Fail,
            _ => return Err(invalid("`on_conflict` must be a tomlrs_on_conflict")),
        };
        core.new_keys = match self.new_keys {
            known if known == NewKeys::TOMLRS_NEW_KEYS_LAST as u8 => tomlrs::NewKeys::Last,
            known if known == NewKeys::TOMLRS_NEW_KEYS_FITTED as u8 => tomlrs::NewKeys::Fitted,
            _ => {
                return Err(invalid(
                    "`new_keys` must be TOMLRS_NEW_KEYS_LAST or TOMLRS_NEW_KEYS_FITTED",
                ));
            }
        };
        Ok(core)
    }
}

impl Growing for Style {
    const NAME: &str = "tomlrs_style";
    const FIRST_SIZE: usize = 4 * size_of::<usize>() + 16;
    type Core = tomlrs::Style;

    fn defaults(size: usize) -> Self {
        Self {
            size,
            comment: Text::NULL,
            trailing_comment: Text::NULL,
            items_per_line: 0,
            base: Base::default().radix(),
            group: 0,
            is_inline: false,
            block: false,
            section: false,
            literal: false,
            multiline: false,
            dotted: false,
            reserved: Default::default(),
        }
    }

    fn to_core(&self) -> Result<Self::Core> {
        check_unset(&self.reserved)?;
        let mut core = Self::Core::default();
        core.comment = self.comment.optional("comment")?.map(String::from);
        core.trailing_comment =
            self.trailing_comment.optional("trailing_comment")?.map(String::from);
        core.items_per_line = self.items_per_line;
        core.base = Base::from_radix(self.base)?;
        core.group = self.group;
        core.inline = self.is_inline;
        core.block = self.block;
        core.section = self.section;
        core.literal = self.literal;
        core.multiline = self.multiline;
        core.dotted = self.dotted;
        Ok(core)
    }
}

/// Fills in the defaults: `tomlrs_decode_options_init(&options, sizeof options)`.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_decode_options_init(options: *mut DecodeOptions, size: usize) {
    // SAFETY: the caller gives the size of its struct.
    unsafe { init(options, size) }
}

/// Fills in the defaults: `tomlrs_encode_options_init(&options, sizeof options)`.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_encode_options_init(options: *mut EncodeOptions, size: usize) {
    // SAFETY: the caller gives the size of its struct.
    unsafe { init(options, size) }
}

/// Makes a style that asks for nothing: `tomlrs_style_init(&style, sizeof style)`.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_style_init(style: *mut Style, size: usize) {
    // SAFETY: the caller gives the size of its struct.
    unsafe { init(style, size) }
}
