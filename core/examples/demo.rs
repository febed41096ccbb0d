//! `demo FILE` decodes a file and prints it encoded again. `demo FILE PATH VALUE` prints the file
//! with the string `VALUE` at `PATH`, and every comment in its place.

use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let text = match &arguments[..] {
        [file] => tomlrs::encode(&tomlrs::decode(&std::fs::read(file)?)?.to_value())?,
        [file, path, value] => {
            let mut document = tomlrs::Document::load(file)?;
            document.set_in(path, value)?;
            document.to_string()
        }
        _ => return Err("usage: demo FILE [PATH VALUE]".into()),
    };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
