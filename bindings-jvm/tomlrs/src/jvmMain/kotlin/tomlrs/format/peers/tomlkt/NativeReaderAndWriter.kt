package tomlrs.tomlkt

import java.io.Reader
import java.io.Writer

public class TomlNativeReader(private val nativeReader: Reader) : TomlReader {
    override fun read(): Int = nativeReader.read()
}

public class TomlNativeWriter(private val nativeWriter: Writer) : AbstractTomlWriter() {
    override fun writeString(string: String): Unit = nativeWriter.write(string)
}
