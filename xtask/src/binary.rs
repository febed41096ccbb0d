//! What a library or a program offers and needs, read from its ELF, Mach-O or PE file.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, bail};
use object::read::archive::ArchiveFile;
use object::read::macho::{LoadCommandVariant, MachOFile64};
use object::{
    BinaryFormat, File, FileKind, ImportFlags, LittleEndian, NameOrOrdinal, Object, ObjectSymbol,
};

type MachO<'data> = MachOFile64<'data, LittleEndian>;

/// The names that a shared library or an archive offers, as C spells them, sorted.
pub fn exports(library: &Path) -> Result<Vec<String>> {
    let mut names = inspect(library, |data| match FileKind::parse(data)? {
        FileKind::Archive => defined_in_archive(data),
        _ => exported_from(&File::parse(data)?),
    })?;
    names.sort();
    Ok(names)
}

fn exported_from(library: &File) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for export in library.exports()? {
        if let NameOrOrdinal::Name(name) = export?.name() {
            names.push(c_name(library, name));
        }
    }
    Ok(names)
}

fn defined_in_archive(data: &[u8]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for member in ArchiveFile::parse(data)?.members() {
        let object = File::parse(member?.data(data)?)?;
        for symbol in object.symbols().filter(|symbol| symbol.is_global() && !symbol.is_undefined())
        {
            names.push(c_name(&object, symbol.name_bytes()?));
        }
    }
    Ok(names)
}

fn c_name(file: &File, symbol: &[u8]) -> String {
    let prefix = if file.format() == BinaryFormat::MachO { "_" } else { "" };
    text(symbol.strip_prefix(prefix.as_bytes()).unwrap_or(symbol))
}

/// The shared libraries that `file` asks for.
pub fn needed_libraries(file: &Path) -> Result<Vec<String>> {
    inspect(file, |data| {
        File::parse(data)?.import_libraries()?.map(|library| Ok(text(library?.name()))).collect()
    })
}

/// The processor that `file` is for, as Rust names it.
pub fn processor(file: &Path) -> Result<String> {
    inspect(file, processor_of)
}

/// The processors that the members of `archive` are for.
pub fn processors_in_archive(archive: &Path) -> Result<BTreeSet<String>> {
    inspect(archive, |data| {
        ArchiveFile::parse(data)?.members().map(|it| processor_of(it?.data(data)?)).collect()
    })
}

fn processor_of(data: &[u8]) -> Result<String> {
    Ok(format!("{:?}", File::parse(data)?.architecture()).to_lowercase())
}

/// The versions, such as `GLIBC_2.17`, of the symbols that `file` imports. Only ELF has any.
pub fn needed_symbol_versions(file: &Path) -> Result<BTreeSet<String>> {
    inspect(file, |data| {
        let mut versions = BTreeSet::new();
        for import in File::parse(data)?.imports()? {
            if let ImportFlags::Elf { version: Some(version), .. } = import?.flags() {
                versions.insert(text(version));
            }
        }
        Ok(versions)
    })
}

/// The oldest macOS that loads `file`, such as `11.0`.
pub fn oldest_macos(file: &Path) -> Result<String> {
    inspect(file, |data| {
        let (build, _) = MachO::parse(data)?.build_version()?.context("it names no version")?;
        let oldest = build.minos.get(LittleEndian);
        Ok(format!("{}.{}", oldest.major(), oldest.minor()))
    })
}

/// The path by which programs that link with a macOS `library` will look for it.
pub fn install_name(library: &Path) -> Result<String> {
    inspect(library, |data| {
        let mut commands = MachO::parse(data)?.macho_load_commands()?;
        while let Some(command) = commands.next()? {
            if let LoadCommandVariant::IdDylib(id) = command.variant()? {
                return Ok(text(command.string(LittleEndian, id.dylib.name)?));
            }
        }
        bail!("it has no install name")
    })
}

fn inspect<T>(file: &Path, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let found = std::fs::read(file).map_err(Into::into).and_then(|data| read(&data));
    found.with_context(|| format!("could not inspect {}", file.display()))
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
