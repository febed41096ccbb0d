package tomlrs

import java.io.InputStream
import java.nio.charset.Charset
import java.nio.file.Files
import java.nio.file.Path

/** The bytes of [file], which is refused unread if the core would refuse it for its size. */
internal fun readInput(file: Path): ByteArray {
    if (Files.size(file) > MAX_INPUT_SIZE) throw TomlDecodingException(ErrorKind.TOO_LARGE, "$file is over 1 GiB")
    return Files.newInputStream(file).use(::readInput)
}

/** Stops one byte past the core's limit, since a pipe or a device may never end. */
internal fun readInput(stream: InputStream): ByteArray = stream.readNBytes(MAX_INPUT_SIZE + 1)

/** The name of [file] in the bytes by which the JVM itself would open it; on Windows, in UTF-8. */
internal fun nativeName(file: Path): ByteArray {
    val encoding = System.getProperty("sun.jnu.encoding")?.takeIf { file.fileSystem.separator == "/" }
    return file.toFile().path.toByteArray(encoding?.let(Charset::forName) ?: Charsets.UTF_8)
}

/** Replaces [file] as [Document.save] does. */
internal fun writeAtomically(file: Path, text: String) {
    Native.call(Operation.WRITE_FILE, value = ValueWriter(0).apply { string(text) }, source = nativeName(file))
}

/** The text of [bytes], or the core's error if they are not UTF-8. */
internal fun textOf(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): String {
    val text = String(bytes)
    // The JDK writes U+FFFD for what it cannot read, but a file may have that character too.
    if ('\uFFFD' in text && !text.toByteArray().contentEquals(bytes)) decodeTree(bytes, options)
    return text
}
