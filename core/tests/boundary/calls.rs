//! What no host can ask for through its public functions: stale handles, bad headers and panics.

use tomlrs::host::boundary::{ALL, Boundary, DECODING, EDITING, HEADER, Request, Source};
use tomlrs::host::buffer::Text;

fn request(name: &str, handle: u64) -> Request<'static> {
    let operation = ALL.list().position(|(known, _)| known == name).unwrap() as u32;
    Request { operation, handle, ..Request::default() }
}

/// The text of the answer, or the side text of its error.
fn call(boundary: &mut Boundary, request: Request<'_>) -> Result<String, String> {
    let answer = boundary.answer(&ALL, request);
    let text = answer.text.unwrap_or_default().to_owned();
    if answer.has_failed() { Err(text) } else { Ok(text) }
}

fn parse(boundary: &mut Boundary, text: &str) -> u64 {
    let parse = Request { source: Source::Text(text), ..request("ParseDocument", 0) };
    boundary.answer(&ALL, parse).number.try_into().unwrap()
}

/// With the arguments `{ path = "" }`.
fn get_root(handle: u64) -> Request<'static> {
    let words = &[0, 0, 0, 0, 0, 0, 0, 4, 4, 1, 4 << 4 | 3, 5, 0];
    Request { words, text: Text::Utf8("path"), ..request("Get", handle) }
}

#[test]
fn a_panic_poisons_its_document_and_no_other() {
    let mut boundary = Boundary::new(|_| panic!("a test of the guard"));
    let dated = parse(&mut boundary, "day = 2031-05-06\n");
    let other = parse(&mut boundary, "heat = 180\n");
    let failure = call(&mut boundary, get_root(dated)).unwrap_err();
    assert!(failure.contains("internal") && failure.contains("a test of the guard"), "{failure}");
    for name in ["Text", "Copy", "Dump"] {
        assert!(call(&mut boundary, request(name, dated)).unwrap_err().contains("spoilt"));
    }
    assert!(call(&mut boundary, request("Free", dated)).is_ok());
    assert_eq!(call(&mut boundary, request("Text", other)).unwrap(), "heat = 180\n");
}

#[test]
fn a_handle_that_is_not_open_is_an_error() {
    let mut boundary = Boundary::new(|_| None);
    let freed = parse(&mut boundary, "heat = 180\n");
    call(&mut boundary, request("Free", freed)).unwrap();
    let open = parse(&mut boundary, "fan = true\n");
    for handle in [0, freed, u64::MAX] {
        assert!(call(&mut boundary, request("Text", handle)).unwrap_err().contains("removed"));
        assert!(call(&mut boundary, request("Free", handle)).is_ok());
    }
    assert!(call(&mut boundary, request("AdvanceSave", open)).unwrap_err().contains("malformed"));
    assert!(call(&mut boundary, get_root(open)).is_ok());
}

#[test]
fn no_operation_panics_on_a_request_that_lacks_its_parts() {
    let mut boundary = Boundary::new(|_| None);
    for (name, _) in ALL.list() {
        for words in [&[][..], &[7; HEADER.len()], &[u32::MAX; HEADER.len() + 1]] {
            let handle = parse(&mut boundary, "heat = 180\n");
            let outcome = call(&mut boundary, Request { words, ..request(name, handle) });
            assert!(!outcome.is_err_and(|error| error.contains("a bug in")), "{name}");
        }
    }
}

#[test]
fn a_smaller_set_has_the_same_numbers_and_refuses_the_others() {
    for set in [DECODING, EDITING] {
        assert!(set.list().eq(ALL.list().take(set.list().count())));
        let beyond = Request { operation: set.list().count() as u32, ..Request::default() };
        assert!(Boundary::new(|_| None).answer(&set, beyond).has_failed());
    }
}
