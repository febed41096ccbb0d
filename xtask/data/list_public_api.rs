//! Prints the public items of the crate that a file of rustdoc's JSON describes.

fn main() -> public_api::Result<()> {
    let json = std::env::args_os().nth(1).expect("usage: list-public-api FILE");
    print!("{}", public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?);
    Ok(())
}
