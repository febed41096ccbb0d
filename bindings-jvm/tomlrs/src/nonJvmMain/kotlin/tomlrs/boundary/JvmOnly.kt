package tomlrs

import tomlrs.platform.Class
import tomlrs.platform.FileName
import tomlrs.platform.Path

// The counterparts of what needs the JDK. Only the JVM has values of the types that these take.

private fun onlyOnTheJvm(): Nothing = throw UnsupportedOperationException("tomlrs can do this only on the JVM")

internal actual fun pathOf(name: FileName): Path = onlyOnTheJvm()

internal actual fun readInput(file: Path): ByteArray = onlyOnTheJvm()

internal actual fun writeFile(file: Path, text: String): Unit = onlyOnTheJvm()

internal actual fun changeFile(file: Path, mode: Int?, change: (String) -> String): Boolean = onlyOnTheJvm()

internal actual class LoadedText actual constructor(parsed: ByteArray) {
    actual fun save(file: Path, bytes: ByteArray, ifUnchanged: Boolean, mode: Int?): LoadedText = onlyOnTheJvm()
}

internal actual fun <T> TypedGetter.instanceOf(type: Class<T>, format: Toml): T? = onlyOnTheJvm()
