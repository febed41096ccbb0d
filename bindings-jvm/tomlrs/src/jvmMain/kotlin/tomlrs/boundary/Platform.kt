package tomlrs

import java.io.File
import java.io.FileInputStream
import java.io.IOException

/** The jar's folder for this JVM, such as `linux-musl-x86_64`. */
internal fun currentPlatform(): String {
    val isAndroid = System.getProperty("java.vm.name") == "Dalvik"
    val system = if (isAndroid) "android" else System.getProperty("os.name")
    return platformOf(system, System.getProperty("os.arch"), ::mappedFiles)
}

/** Systems and processors have Rust's names. [mappedFiles] gives those of the process. */
internal inline fun platformOf(osName: String, osArch: String, mappedFiles: () -> String): String {
    val name = osName.lowercase()
    val processor = when (osArch) {
        "amd64" -> "x86_64"
        "arm64" -> "aarch64"
        else -> osArch
    }
    val system = when {
        name.startsWith("mac") -> "macos"
        name.startsWith("windows") -> "windows"
        // A system may have both C libraries, so what counts is the one that the JVM has loaded.
        name == "linux" && "/ld-musl-" in mappedFiles() -> "linux-musl"
        else -> name
    }
    return "$system-$processor"
}

/** Without `/proc`, the files of `/lib` stand in for them. */
private fun mappedFiles(): String = try {
    String(FileInputStream("/proc/self/maps").use { it.readBytes() }, Charsets.ISO_8859_1)
} catch (_: IOException) {
    File("/lib").listFiles().orEmpty().joinToString()
}
