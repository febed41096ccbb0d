package tomlrs

@Suppress("UNUSED_PARAMETER")
private fun variable(name: String): String? = js("name in process.env ? process.env[name] : null")

internal actual fun environment(name: String): String? = variable(name)

internal actual val checkout: String get() = checkNotNull(environment("TOMLRS_ROOT"))
