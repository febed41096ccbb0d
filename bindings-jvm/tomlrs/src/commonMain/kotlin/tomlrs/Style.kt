package tomlrs

import kotlin.jvm.JvmField
import kotlin.jvm.JvmStatic
import kotlin.jvm.JvmSynthetic

/**
 * How one value is written; [styled] attaches it.
 *
 * Kotlin writes `Style { base = 16 }`, Java `Style.builder().base(16).build()`.
 */
public class Style private constructor(builder: Builder) {
    /** A comment above the entry; it may have several lines. */
    public val comment: String? = builder.comment

    /** A comment at the end of the entry's line. */
    public val trailingComment: String? = builder.trailingComment

    /** An inline table, or an array on one line. */
    public val inline: Boolean = builder.inline

    /** An array on several lines. */
    public val block: Boolean = builder.block

    /** A table under a `[header]`, even where an edit would write it inline. */
    public val section: Boolean = builder.section

    /** A table as dotted keys. */
    public val dotted: Boolean = builder.dotted

    /** A literal string, if the text fits in one. */
    public val literal: Boolean = builder.literal

    /** A multi-line string. */
    public val multiline: Boolean = builder.multiline

    /** The base of an integer: 10, 16, 8 or 2. */
    public val base: Int = builder.base

    /** The number of digits between underscores in an integer; 0 for none. */
    public val group: Int = builder.group

    /** The number of elements on each line of a block array; 0 for that of the options. */
    public val itemsPerLine: Int = builder.itemsPerLine

    private val settings: List<Any?>
        get() = listOf(comment, trailingComment, inline, block, section, dotted) +
            listOf(literal, multiline, base, group, itemsPerLine)

    /** A builder that starts from these settings. */
    public fun toBuilder(): Builder = Builder().also {
        it.comment = comment
        it.trailingComment = trailingComment
        it.inline = inline
        it.block = block
        it.section = section
        it.dotted = dotted
        it.literal = literal
        it.multiline = multiline
        it.base = base
        it.group = group
        it.itemsPerLine = itemsPerLine
    }

    override fun equals(other: Any?): Boolean = other is Style && settings == other.settings

    override fun hashCode(): Int = settings.hashCode()

    override fun toString(): String = "Style$settings"

    /** Collects the settings, which [Style] describes. */
    public class Builder internal constructor() {
        public var comment: String? = null
        public var trailingComment: String? = null
        public var inline: Boolean = false
        public var block: Boolean = false
        public var section: Boolean = false
        public var dotted: Boolean = false
        public var literal: Boolean = false
        public var multiline: Boolean = false
        public var base: Int = 10
        public var group: Int = 0
        public var itemsPerLine: Int = 0

        public fun comment(value: String?): Builder = apply { comment = value }

        public fun trailingComment(value: String?): Builder = apply { trailingComment = value }

        public fun inline(value: Boolean): Builder = apply { inline = value }

        public fun block(value: Boolean): Builder = apply { block = value }

        public fun section(value: Boolean): Builder = apply { section = value }

        public fun dotted(value: Boolean): Builder = apply { dotted = value }

        public fun literal(value: Boolean): Builder = apply { literal = value }

        public fun multiline(value: Boolean): Builder = apply { multiline = value }

        public fun base(value: Int): Builder = apply { base = value }

        public fun group(value: Int): Builder = apply { group = value }

        public fun itemsPerLine(value: Int): Builder = apply { itemsPerLine = value }

        public fun build(): Style {
            checkOption(base == 10 || base == 16 || base == 8 || base == 2) { "base must be 10, 16, 8 or 2" }
            checkOption(group in 0..255) { "group must be from 0 to 255" }
            checkOption(itemsPerLine >= 0) { "itemsPerLine must not be negative" }
            return Style(this)
        }
    }

    public companion object {
        @JvmField
        public val DEFAULT: Style = Builder().build()

        @JvmStatic
        public fun builder(): Builder = Builder()
    }
}

/** Builds a [Style] from the defaults. */
@JvmSynthetic
public fun Style(configure: Style.Builder.() -> Unit): Style = Style.builder().apply(configure).build()

/** A [value] with the [style] to write it in. */
public class Styled internal constructor(public val value: Any?, public val style: Style) {
    override fun equals(other: Any?): Boolean = other is Styled && value == other.value && style == other.style

    override fun hashCode(): Int = 31 * value.hashCode() + style.hashCode()

    override fun toString(): String = "Styled($value, $style)"
}
