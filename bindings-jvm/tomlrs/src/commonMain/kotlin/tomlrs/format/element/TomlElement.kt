package tomlrs

import kotlinx.serialization.Serializable
import kotlin.jvm.JvmName

/**
 * A TOML value that no class describes. Elements never change, and are equal when their data is: annotations and the
 * order of keys do not count. An element that was parsed keeps its document, to tell where an error is.
 */
@Serializable(TomlElementSerializer::class)
public sealed class TomlElement {
    /** A map for a table, a list for an array, text for a literal, and null for [TomlNull]. */
    public abstract val content: Any?

    public abstract val kind: Kind

    internal var origin: FlatTree? = null
    internal var originNode: Int = 0

    /** An error for a custom decoder to throw. It has this element's path, line and column if it was parsed. */
    public fun decodingError(
        kind: ErrorKind,
        reason: String,
        hint: String? = null,
        cause: Throwable? = null,
    ): TomlDecodingException = errorAt(emptyList(), Fault(kind, reason, hint, cause))

    /** [knownPath] stands in for the place of an element that was built. */
    internal fun errorAt(knownPath: List<Any>, fault: Fault): TomlDecodingException = origin?.error(originNode, fault)
        ?: TomlDecodingException(fault.kind, fault.reason, fault.hint, knownPath, fault.cause)
}

/** The `null` of ktoml's extension. TOML itself has none. */
@Serializable(TomlNullSerializer::class)
public object TomlNull : TomlElement() {
    override val content: Nothing? get() = null

    override val kind: Kind get() = Kind.NULL

    override fun toString(): String = "null"
}

/**
 * A boolean, a number, a string, or a date or time.
 *
 * @property value a [Boolean], [Long], [Double], [String], or a date or time such as [NativeLocalDate]. An
 *   integer past 64 signed bits has the type that [decode] gives it.
 */
@Serializable(TomlLiteralSerializer::class)
public class TomlLiteral internal constructor(public val value: Any, public val type: Type) : TomlElement() {
    public enum class Type(internal val kind: Kind) {
        Boolean(Kind.BOOLEAN),
        Integer(Kind.INTEGER),
        Float(Kind.FLOAT),
        String(Kind.STRING),
        LocalDateTime(Kind.LOCAL_DATE_TIME),
        OffsetDateTime(Kind.OFFSET_DATE_TIME),
        LocalDate(Kind.LOCAL_DATE),
        LocalTime(Kind.LOCAL_TIME),
    }

    /** The exact digits of a float that was encoded from a decimal, or of an integer past 64 signed bits. */
    internal var digits: String? = null

    override val content: String
        get() = when (type) {
            Type.Boolean, Type.Integer, Type.String -> value.toString()
            Type.Float -> javaText(value as Double)
            else -> isoText(value)
        }

    override val kind: Kind get() = type.kind

    override fun equals(other: Any?): Boolean = other is TomlLiteral && other.value == value

    override fun hashCode(): Int = value.hashCode()

    override fun toString(): String = content
}

/** @property annotations the style of each element, by index; it may be shorter than the array. */
@Serializable(TomlArraySerializer::class)
public class TomlArray internal constructor(
    override val content: List<TomlElement>,
    public val annotations: List<List<Annotation>>,
) : TomlElement(),
    List<TomlElement> by content {
    override val kind: Kind get() = Kind.ARRAY

    override fun equals(other: Any?): Boolean = content == other

    override fun hashCode(): Int = content.hashCode()

    override fun toString(): String = content.toString()

    public companion object {
        public val Empty: TomlArray = TomlArray(emptyList(), emptyList())
    }
}

/** @property annotations the style of each entry that has one, by key. */
@Serializable(TomlTableSerializer::class)
public class TomlTable internal constructor(
    override val content: Map<String, TomlElement>,
    public val annotations: Map<String, List<Annotation>>,
) : TomlElement(),
    Map<String, TomlElement> by content {
    override val kind: Kind get() = Kind.TABLE

    /** Looks up a key that is a number, a boolean or an enum constant by its text. */
    @JvmName("getByText")
    public operator fun get(key: Any?): TomlElement? = content[keyText(key)]

    override fun equals(other: Any?): Boolean = content == other

    override fun hashCode(): Int = content.hashCode()

    override fun toString(): String = content.toString()

    public companion object {
        public val Empty: TomlTable = TomlTable(emptyMap(), emptyMap())
    }
}

public fun TomlElement.asTomlNull(): TomlNull = this as? TomlNull ?: throw isNotA("null")

public fun TomlElement.asTomlLiteral(): TomlLiteral = this as? TomlLiteral ?: throw isNotA("a plain value")

public fun TomlElement.asTomlArray(): TomlArray = this as? TomlArray ?: throw isNotA("an array")

public fun TomlElement.asTomlTable(): TomlTable = this as? TomlTable ?: throw isNotA("a table")

/** The data as `decode` gives it: maps, lists and the values of literals. */
public fun TomlElement.toPlainValue(): Any? = when (this) {
    is TomlNull -> null
    is TomlLiteral -> value
    is TomlArray -> map { it.toPlainValue() }
    is TomlTable -> mapValues { it.value.toPlainValue() }
}

private fun TomlElement.isNotA(expected: String): TomlDecodingException =
    decodingError(ErrorKind.WRONG_TYPE, "expected $expected, found ${kind.described}")
