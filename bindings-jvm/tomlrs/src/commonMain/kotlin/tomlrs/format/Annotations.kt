@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.InheritableSerialInfo
import kotlinx.serialization.SerialInfo

// Kotlin puts these on a property. The other targets are for Java's components, fields and getters.

/**
 * Writes [text], without its common indentation, as comment lines above the entry. With
 * [TomlConfigBuilder.addMissingKeys], a save also writes a null that has one, as a commented-out key.
 */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlComment(val text: String)

/** Writes [text] as a comment at the end of the entry's line. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlTrailingComment(val text: String)

/** Gives a property or an enum constant further [names] to be read by. They are never written. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlNames(vararg val names: String)

/** Writes a table as an inline table, and an array on one line. On a class, it holds wherever the class is used. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER, AnnotationTarget.CLASS)
public annotation class TomlInline {
    public companion object {
        public val Instance: TomlInline = TomlInline()
    }
}

/** Writes an array over several lines, with [itemsPerLine] elements on each. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlBlockArray(val itemsPerLine: Int = 1)

/** Writes a string, or the strings of a collection, in the multi-line form. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlMultilineString {
    public companion object {
        public val Instance: TomlMultilineString = TomlMultilineString()
    }
}

/** Writes a string, or the strings of a collection, as a literal string where that form can hold it. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlLiteralString {
    public companion object {
        public val Instance: TomlLiteralString = TomlLiteralString()
    }
}

/** Writes an integer, or the integers of a collection, in [base], with an underscore between each [group] digits. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER)
public annotation class TomlInteger(val base: Base = Base.Dec, val group: Int = 0) {
    public enum class Base(public val value: Int, public val prefix: String) {
        Bin(2, "0b"),
        Oct(8, "0o"),
        Dec(10, ""),
        Hex(16, "0x"),
    }
}

/** Names the key that tells the subclasses of this class apart, in place of [TomlConfig.classDiscriminator]. */
@InheritableSerialInfo
@Target(AnnotationTarget.CLASS)
public annotation class TomlClassDiscriminator(val discriminator: String)

/** The style that these annotations ask for; null if all belong to other libraries. */
internal fun List<Annotation>.toStyle(): Style? {
    val style = Style.DEFAULT.toBuilder()
    var foreign = 0
    for (annotation in this) {
        when (annotation) {
            is TomlComment -> style.comment = annotation.text.trimIndent()
            is TomlTrailingComment -> style.trailingComment = annotation.text
            is TomlInline -> style.inline = true
            is TomlMultilineString -> style.multiline = true
            is TomlLiteralString -> style.literal = true
            is TomlBlockArray -> {
                style.block = true
                style.itemsPerLine = annotation.itemsPerLine.coerceAtLeast(1)
            }
            is TomlInteger -> {
                style.base = annotation.base.value
                style.group = annotation.group
            }
            else -> foreign++
        }
    }
    return if (foreign == size) null else style.build()
}

/** The annotations that a collection hands on to what it holds. */
internal fun List<Annotation>.inherited(): List<Annotation> =
    if (isEmpty()) this else filter { it is TomlMultilineString || it is TomlLiteralString || it is TomlInteger }
