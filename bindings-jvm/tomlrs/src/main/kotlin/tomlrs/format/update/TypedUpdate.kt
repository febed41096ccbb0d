@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.StructureKind

/**
 * Works out the data that a file should hold after [Toml.update], and leaves the editing of the text to the core.
 *
 * A class sees a file through a lossy lens: it drops unknown keys, fills in defaults, reads `1` as 1.0. So the file is
 * not compared with the new value. What the class made of the file is, and only their differences are carried over.
 */
internal class TypedUpdate<T>(private val toml: Toml, private val serializer: KSerializer<T>) {
    private val withDefaults = Toml(toml) {
        encodeDefaults = true
        ignoreUnknownKeys = true
    }
    private val withoutDefaults = Toml(toml) { encodeDefaults = false }

    fun apply(text: String, value: T): String = refuseOverflow(::TomlEncodingException) {
        val file = toml.parseToTomlTable(text)
        val after = withDefaults.encodeToTomlElement(serializer, value)
        val before = asTheClassSees(file)
        if (before == after) return text

        val lean = withoutDefaults.encodeToTomlElement(serializer, value)
        // The differences alone can mislead, as when a default depends on another property or a serializer reorders
        // an array. The new value is then written over the file's, which only costs some needless changes.
        val merged = before?.let { merge(file, it, after, lean) }?.takeIf { holds(asTheClassSees(it), after) }
            ?: merge(file, null, after, lean)

        val config = toml.config
        val writer = ValueWriter(config.encodeOptions.maxDepth)
        TextSink(writer).element(merged, keepNulls = true)
        writer.update(text, config.decodeOptions, config.encodeOptions)
    }

    /** Null for a file that does not fit the class, such as a new and empty one. */
    private fun asTheClassSees(file: TomlElement): TomlElement? = try {
        withDefaults.encodeToTomlElement(serializer, withDefaults.decodeFromTomlElement(serializer, file))
    } catch (_: TomlException) {
        null
    }

    /** A null property has no key in [wanted], and may have its default in [actual]: TOML cannot say otherwise. */
    private fun holds(actual: TomlElement?, wanted: TomlElement): Boolean = when {
        wanted is TomlTable && actual is TomlTable -> wanted.all { holds(actual[it.key], it.value) }
        wanted is TomlArray && actual is TomlArray ->
            wanted.size == actual.size && wanted.indices.all { holds(actual[it], wanted[it]) }
        else -> actual == wanted
    }

    /**
     * @param before [file] as the class sees it, if that is known.
     * @param after the new value with every default.
     * @param lean the new value without defaults; null if the whole of it is a default.
     */
    private fun merge(file: TomlElement, before: TomlElement?, after: TomlElement, lean: TomlElement?): TomlElement =
        when {
            before == after -> file
            file is TomlTable && after is TomlTable -> mergeTable(file, before as? TomlTable, after, lean as? TomlTable)
            file is TomlArray && after is TomlArray -> mergeArray(file, before as? TomlArray, after, lean as? TomlArray)
            else -> lean ?: after
        }

    private fun mergeTable(file: TomlTable, before: TomlTable?, after: TomlTable, lean: TomlTable?): TomlTable {
        val isMap = after.shape?.kind == StructureKind.MAP
        return buildTomlTable {
            for ((key, old) in file) {
                val new = after[key]
                when {
                    new != null -> element(key, merge(old, before?.get(key), new, lean?.get(key)))
                    old is TomlNull || (!isMap && isUnknown(key, before, after)) -> element(key, old)
                }
            }
            for ((key, new) in after) {
                val isDefault = lean != null && key !in lean
                if (key in file || (!isMap && (isDefault || before?.get(key) == new))) continue
                element(key, lean?.get(key) ?: new, after.annotations[key].orEmpty())
            }
        }
    }

    /** For a key of the file that the new value lacks: whether it was never the class's to remove. */
    private fun isUnknown(key: String, before: TomlTable?, after: TomlTable): Boolean =
        if (before != null) key !in before else after.shape?.let { it.getElementIndex(key) < 0 } ?: false

    private fun mergeArray(file: TomlArray, before: TomlArray?, after: TomlArray, lean: TomlArray?): TomlArray {
        // A set that dropped a duplicate no longer lines up with the file.
        val seen = before?.takeIf { it.size == file.size }
        val sources = ArrayMatcher(seen ?: file, after).match()
        return buildTomlArray {
            sources.forEachIndexed { index, source ->
                if (source == ArrayMatcher.NEW) {
                    element(lean?.getOrNull(index) ?: after[index], after.annotations.getOrNull(index).orEmpty())
                } else {
                    element(merge(file[source], seen?.get(source), after[index], lean?.getOrNull(index)))
                }
            }
        }
    }
}
