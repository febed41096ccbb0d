//! The JVM binding of tomlrs.
