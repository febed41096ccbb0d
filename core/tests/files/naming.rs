//! An error from a file names the file.

use std::{fs, io};

use tomlrs::{Document, ErrorKind};

use crate::folder::{Folder, save_new};

#[test]
fn a_missing_file_or_folder_is_named() {
    let folder = Folder::new();
    let file = folder.0.join("nowhere").join("config.toml");
    for error in [Document::load(&file).unwrap_err(), save_new(&file).unwrap_err()] {
        assert_eq!((error.kind(), error.file()), (ErrorKind::Io, Some(&*file)));
        assert_eq!(error.to_string().matches(file.to_str().unwrap()).count(), 1, "{error}");
        assert_eq!(error.io_error().unwrap().kind(), io::ErrorKind::NotFound);
        assert_eq!(error.errno(), Some(libc::ENOENT));
    }
}

#[test]
fn a_fault_in_the_text_names_the_file() {
    let folder = Folder::new();
    let file = folder.0.join("config.toml");
    for faulty in [&b"a = True\n"[..], b"a = '\xFF'\n"] {
        fs::write(&file, faulty).unwrap();
        let (error, plain) =
            (Document::load(&file).unwrap_err(), tomlrs::decode(faulty).unwrap_err());
        assert_eq!((error.file(), error.message()), (Some(&*file), plain.message()));
        assert_eq!(error.to_string(), format!("{}: {plain}", file.display()));
    }
}

#[test]
fn a_folder_is_not_written_over() {
    let folder = Folder::new();
    assert_eq!(save_new(&folder.0).unwrap_err().kind(), ErrorKind::Io);
    assert!(folder.0.is_dir());
}
