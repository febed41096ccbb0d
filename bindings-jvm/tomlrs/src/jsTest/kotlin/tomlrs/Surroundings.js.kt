package tomlrs

private external val process: dynamic

internal actual fun environment(name: String): String? = process.env[name] as? String

internal actual val checkout: String get() = checkNotNull(environment("TOMLRS_ROOT"))
