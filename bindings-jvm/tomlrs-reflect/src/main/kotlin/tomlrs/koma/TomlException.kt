package tomlrs.koma

import kotlin.reflect.KType

/** A failure in this package. Where the engine found the fault, [cause] is its [tomlrs.TomlException]. */
public sealed class TomlException(override val message: String, cause: Throwable?) : RuntimeException(message, cause) {
    /** The text is not TOML. */
    public class ParseError(public val errorDescription: String, public val line: Int, cause: Throwable? = null) :
        TomlException((cause as? tomlrs.TomlException)?.message ?: "$errorDescription (at line $line)", cause)

    /** A [TomlValue] cannot be written as a file. */
    public open class SerializationError(message: String, cause: Throwable? = null) : TomlException(message, cause) {
        public class NotAMap(public val tomlValue: TomlValue) :
            SerializationError("a TOML file is a table, but this value is a ${tomlValue::class.simpleName}")
    }

    /** [sourceValue] does not fit [targetType]. The message has its position, if it was parsed. */
    public sealed class DecodingError(
        public val sourceValue: TomlValue,
        public val targetType: KType,
        cause: tomlrs.TomlException,
    ) : TomlException(cause.message, cause) {
        public val reason: String = cause.reason

        /** Also for a number out of range, and for a value that an `init` block refused. */
        public class NoSuchDecoder internal constructor(value: TomlValue, type: KType, cause: tomlrs.TomlException) :
            DecodingError(value, type, cause)

        public class InvalidEnumValue internal constructor(value: TomlValue, type: KType, cause: tomlrs.TomlException) :
            DecodingError(value, type, cause)

        public class IllegalListTargetType internal constructor(
            value: TomlValue,
            type: KType,
            cause: tomlrs.TomlException,
        ) : DecodingError(value, type, cause)

        public class IllegalMapTargetType internal constructor(
            value: TomlValue,
            type: KType,
            cause: tomlrs.TomlException,
        ) : DecodingError(value, type, cause)

        public class IllegalMapKeyType internal constructor(
            value: TomlValue,
            type: KType,
            cause: tomlrs.TomlException,
        ) : DecodingError(value, type, cause)

        public class MissingNonNullableValue internal constructor(
            public val parameterName: String,
            value: TomlValue,
            type: KType,
            cause: tomlrs.TomlException,
        ) : DecodingError(value, type, cause)
    }

    /** [sourceValue] cannot be made a [TomlValue]. */
    public sealed class EncodingError(public val reason: String, public val sourceValue: Any, cause: Throwable?) :
        TomlException("a ${sourceValue.javaClass.name} cannot be written as TOML: $reason", cause) {
        public class NoSuchEncoder internal constructor(value: Any, reason: String, cause: Throwable? = null) :
            EncodingError(reason, value, cause)

        public class LazyValueEvaluatedToNull internal constructor(value: Lazy<*>) :
            EncodingError("its value is null", value, null)
    }

    /** The property [name] cannot be read, as when its module is closed. */
    public class AccessError(public val name: String, public val tomlName: String, cause: Throwable?) :
        TomlException("the property $name cannot be read for the key $tomlName", cause)
}
