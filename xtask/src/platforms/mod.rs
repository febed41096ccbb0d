//! The platforms that the packages are built for.

mod platform;
mod toolchain;

pub use self::platform::Platform;
pub use self::toolchain::Toolchain;
