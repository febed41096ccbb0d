package tomlrs.tomlkt

/** A source of text. */
public interface TomlReader {
    /** The next UTF-16 unit, or -1 at the end. */
    public fun read(): Int
}

public class TomlStringReader(private val source: String) : TomlReader {
    private var next = 0

    override fun read(): Int = if (next < source.length) source[next++].code else -1
}

/** A target for text. It is given a whole document at once. */
public interface TomlWriter {
    public fun writeString(string: String)

    public fun writeChar(char: Char): Unit = writeString(char.toString())
}

public abstract class AbstractTomlWriter : TomlWriter

public class TomlStringWriter : AbstractTomlWriter() {
    private val text = StringBuilder()

    override fun writeString(string: String) {
        text.append(string)
    }

    override fun toString(): String = text.toString()
}
