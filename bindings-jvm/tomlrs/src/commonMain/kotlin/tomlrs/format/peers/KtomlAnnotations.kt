@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerialInfo
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import tomlrs.ktoml.TomlInteger as KtomlInteger
import tomlrs.ktoml.TomlLiteral as KtomlLiteral

/** ktoml's [TomlComment] and [TomlTrailingComment] in one. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY)
public annotation class TomlComments(vararg val lines: String, val inline: String = "")

/** ktoml's [TomlInline]. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.CLASS, AnnotationTarget.TYPE, AnnotationTarget.TYPE_PARAMETER)
public annotation class TomlInlineTable

/** ktoml's [TomlMultilineString] on a string, and its [TomlBlockArray] on a list. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.TYPE, AnnotationTarget.TYPE_PARAMETER)
public annotation class TomlMultiline

/** The forms that [tomlrs.ktoml.TomlInteger] offers. */
public enum class IntegerRepresentation(internal val base: TomlInteger.Base) {
    BINARY(TomlInteger.Base.Bin),
    DECIMAL(TomlInteger.Base.Dec),

    /** Decimal, with `_` between the thousands. */
    GROUPED(TomlInteger.Base.Dec),
    HEX(TomlInteger.Base.Hex),
    OCTAL(TomlInteger.Base.Oct),
    ;

    public val prefix: String get() = base.prefix
    public val radix: Int get() = base.value
}

/** Adds our annotations to those of ktoml that mean the same, for a value of this [type]. */
internal fun List<Annotation>.fromKtoml(type: SerialDescriptor): List<Annotation> = flatMap { annotation ->
    listOf(annotation) + when (annotation) {
        is TomlComments -> listOfNotNull(
            TomlComment(annotation.lines.joinToString("\n")).takeIf { annotation.lines.isNotEmpty() },
            TomlTrailingComment(annotation.inline).takeIf { annotation.inline.isNotEmpty() },
        )
        is TomlInlineTable -> listOf(TomlInline.Instance)
        is TomlMultiline -> when {
            type.kind != StructureKind.LIST -> listOf(TomlMultilineString.Instance)
            type.getElementDescriptor(0).isTable && none { it is TomlInlineTable } -> emptyList()
            else -> listOf(TomlBlockArray())
        }
        is KtomlLiteral -> listOf(TomlLiteralString.Instance)
        is KtomlInteger -> with(annotation.representation) {
            listOf(TomlInteger(base, group = if (this == IntegerRepresentation.GROUPED) 3 else 0))
        }
        else -> emptyList()
    }
}
