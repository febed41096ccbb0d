//! Prints the C header. It is a crate of its own, so that building the library needs no cbindgen.

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(here.join("cbindgen.toml"))?;
    config.after_includes = Some(format!(
        "\n/**\n * The version of this header; tomlrs_version gives the library's.\n */\n\
         #define TOMLRS_VERSION \"{}\"",
        env!("CARGO_PKG_VERSION"),
    ));
    let builder = cbindgen::Builder::new().with_config(config).with_src(here.join("../src/lib.rs"));
    let mut header = Vec::new();
    builder.generate()?.write(&mut header);
    // cbindgen puts a space after a type that was renamed to a pointer.
    print!(
        "{}",
        String::from_utf8(header)?
            .replace(" ** ", " **")
            .replace("char * ", "char *")
            .replace("const * ", "const *")
            .replace("value * ", "value *")
    );
    Ok(())
}
