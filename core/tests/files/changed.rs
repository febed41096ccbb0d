//! The option `if_unchanged`.

use std::fs;
use std::path::Path;

use tomlrs::{Document, ErrorKind, SaveOptions};

use crate::folder::{Folder, NEW, OLD, text};

fn save(document: &Document, file: &Path) -> Result<(), ErrorKind> {
    document.save_with(file, &SaveOptions::new().if_unchanged(true)).map_err(|error| error.kind())
}

#[test]
fn another_writers_text_stays() {
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let document = Document::load(&file).unwrap();
    fs::write(&file, NEW).unwrap();
    assert_eq!(save(&document, &file), Err(ErrorKind::Changed));
    assert_eq!((text(&file), folder.count()), (NEW.into(), 1));
    fs::remove_file(&file).unwrap();
    assert_eq!(save(&document, &file), Err(ErrorKind::Changed));
    assert_eq!(folder.count(), 0);
}

#[test]
fn the_documents_own_saves_are_no_change() {
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let mut document = Document::load(&file).unwrap();
    for heat in 0..3 {
        document.set_in("heat", heat).unwrap();
        document.save(folder.0.join("backup.toml")).unwrap();
        assert_eq!(save(&document, &folder.0.join(".").join("config.toml")), Ok(()));
        assert_eq!(save(&document.clone(), &file), Ok(()));
    }
    fs::write(&file, OLD).unwrap();
    assert_eq!(save(&document, &file), Err(ErrorKind::Changed));
}

#[test]
fn the_loaded_text_is_remembered_through_many_edits() {
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let mut document = Document::load(&file).unwrap();
    for round in 0..100 {
        document.set_in("heat", format!("{round:5000}")).unwrap();
    }
    assert_eq!(save(&document, &file), Ok(()));
}

#[test]
fn a_new_document_makes_a_file_and_replaces_none() {
    let folder = Folder::new();
    assert_eq!(save(&Document::new(), &folder.0.join("new.toml")), Ok(()));
    assert_eq!(save(&Document::new(), &folder.file("old.toml")), Err(ErrorKind::Changed));
}

#[test]
fn savers_that_race_lose_no_edit() {
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let add = |key: String| loop {
        let mut document = Document::load(&file).unwrap();
        document.set_in(key.as_str(), true).unwrap();
        match save(&document, &file) {
            Err(ErrorKind::Changed) => {}
            outcome => break outcome.unwrap(),
        }
    };
    std::thread::scope(|scope| {
        for saver in 0..3 {
            scope.spawn(move || (0..3).for_each(|round| add(format!("k{saver}{round}"))));
        }
    });
    assert_eq!(text(&file).matches("true").count(), 9);
}

#[test]
fn edits_do_not_change_what_the_file_is_expected_to_hold() {
    let folder = Folder::new();
    let file = folder.file("oven.toml");
    let mut document = Document::load(&file).unwrap();
    for heat in [2000, 3, 45] {
        document.set_in("heat", heat).unwrap();
    }
    document.set_in("fan", true).unwrap();
    assert_eq!(save(&document, &file), Ok(()));
    assert_eq!(text(&file), document.to_string());
}
