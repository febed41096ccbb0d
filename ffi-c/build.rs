//! Gives the shared library a versioned name.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    let naming = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("windows") => return,
        Ok("macos") => format!("-install_name,@rpath/libtoml.{major}.dylib"),
        _ => format!("-soname,libtoml.so.{major}"),
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{naming}");
}
