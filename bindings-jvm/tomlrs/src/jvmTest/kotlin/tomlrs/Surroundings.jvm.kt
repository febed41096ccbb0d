package tomlrs

internal actual fun environment(name: String): String? = System.getenv(name)

internal actual val checkout: String get() = System.getProperty("tomlrs.root")
