package tomlrs

import kotlinx.serialization.SerializationException
import kotlin.jvm.JvmOverloads

private const val LONGEST_FILE_NAME = 2000

/**
 * A failure of tomlrs. Its [message] is the whole report, with the line at fault and a caret where there is one.
 * An edit that cannot be made throws this class itself.
 */
public open class TomlException internal constructor(private val details: Lazy<ErrorReport>, cause: Throwable?) :
    SerializationException(null, cause) {
    internal constructor(report: ErrorReport) : this(lazyOf(report), null)

    private val report: ErrorReport get() = details.value

    /** What went wrong, for programs. */
    public val kind: ErrorKind get() = report.kind

    /** What went wrong, in one line without the position. */
    public val reason: String get() = report.reason

    /** How to put it right. */
    public val hint: String? get() = report.hint

    /** The text at fault, if the error comes from text. */
    public val span: Span? get() = report.span

    /** For a duplicate, the place of the first definition. */
    public val firstDefinition: Span? get() = report.firstDefinition

    /** The keys (`String`) and indexes (`Int`) that lead to the value at fault. */
    public val path: List<Any> get() = report.path

    /** The [path], and for a [conflict][ErrorKind.CONFLICT] those of the other values in it. */
    public val paths: List<List<Any>> get() = report.paths

    /** The [path] in key syntax. */
    public val pathText: String get() = report.pathText

    /** The line of the fault, from 1. */
    public val line: Int? get() = span?.line

    /** The column of the fault, from 1, in code points. */
    public val column: Int? get() = span?.column

    /** The file whose text is at fault, if tomlrs read it. The [message] starts with it. */
    public var file: String? = null
        internal set

    override val message: String get() = file?.let { "${printable(it, LONGEST_FILE_NAME)}: ${report.text}" }
        ?: report.text

    private companion object {
        private const val serialVersionUID: Long = 1
    }
}

/** The text is not valid TOML, or does not hold what was expected. */
public class TomlDecodingException private constructor(
    details: Lazy<ErrorReport>,
    cause: Throwable?,
    /** Whether the error has a position, which this tells without working it out. */
    internal val isPlaced: Boolean,
) : TomlException(details, cause) {
    internal constructor(report: ErrorReport) : this(lazyOf(report), null, report.span != null)

    /** Finding a position means parsing again, which must not be the price of each error that a serializer catches. */
    internal constructor(cause: Throwable?, locate: () -> ErrorReport) : this(lazy(locate), cause, true)

    /** An error without a position, for custom serializers and decoders. */
    @JvmOverloads
    public constructor(
        kind: ErrorKind,
        reason: String,
        hint: String? = null,
        path: List<Any> = emptyList(),
        cause: Throwable? = null,
    ) : this(lazyOf(ErrorReport.of(kind, reason, hint, path)), cause, false)

    private companion object {
        private const val serialVersionUID: Long = 1
    }
}

/** A value cannot be written as TOML. */
public class TomlEncodingException internal constructor(report: ErrorReport, cause: Throwable? = null) :
    TomlException(lazyOf(report), cause) {
    /** An error for custom serializers. */
    @JvmOverloads
    public constructor(
        kind: ErrorKind,
        reason: String,
        hint: String? = null,
        path: List<Any> = emptyList(),
        cause: Throwable? = null,
    ) : this(ErrorReport.of(kind, reason, hint, path), cause)

    private companion object {
        private const val serialVersionUID: Long = 1
    }
}
