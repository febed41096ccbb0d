package tomlrs

import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.toKString
import platform.posix.getenv

@OptIn(ExperimentalForeignApi::class)
internal actual fun environment(name: String): String? = getenv(name)?.toKString()

internal actual val checkout: String get() = checkNotNull(environment("TOMLRS_ROOT"))
