package tomlrs.reflect

import tomlrs.Toml
import tomlrs.TomlArray
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlTable
import tomlrs.decodeFromStream
import java.io.InputStream
import java.nio.file.Path
import kotlin.reflect.KType
import kotlin.reflect.typeOf

/** 4koma's name for [TomlElement]. */
public typealias TomlValue = TomlElement

/** Parses a document from its text. For other settings than the default, use [Toml.parseToTomlTable]. */
public fun TomlElement.Companion.from(string: String): TomlTable = Toml.parseToTomlTable(string)

public fun TomlElement.Companion.from(path: Path): TomlTable = Toml.decodeFromFile(TomlTable.serializer(), path)

/** Reads [stream], which holds UTF-8, to its end and leaves it open. */
public fun TomlElement.Companion.from(stream: InputStream): TomlTable =
    Toml.decodeFromStream(TomlTable.serializer(), stream)

/** Decodes this element as a [T]. Throws [TomlDecodingException] where it does not fit. */
public inline fun <reified T> TomlElement.decode(decoder: TomlDecoder = TomlDecoder.default): T =
    convert(decoder, typeOf<T>()) as T

/** Decodes this element as [targetType]; a decoder function calls it for the parts of a generic container. */
public fun TomlElement.convert(decoder: TomlDecoder, targetType: KType): Any? = try {
    decoder.engine.decode(this, targetType)
} catch (_: StackOverflowError) {
    throw tooDeep()
}

/**
 * Decodes what the keys of [path] lead to, or gives null if there is nothing. A key that meets an array is looked up
 * in each of its tables, so `get<List<String>>("user", "name")` gives every user's name.
 */
public inline fun <reified T> TomlElement.get(vararg path: String): T? = get<T>(TomlDecoder.default, *path)

public inline fun <reified T> TomlElement.get(decoder: TomlDecoder, vararg path: String): T? =
    get(decoder, typeOf<T>(), *path) as T?

public fun TomlElement.get(decoder: TomlDecoder, targetType: KType, vararg path: String): Any? =
    path.fold<String, TomlElement?>(this) { element, key -> element?.child(key) }?.convert(decoder, targetType)

private fun TomlElement.child(key: String): TomlElement? = when (this) {
    is TomlTable -> content[key]
    is TomlArray -> TomlArray(mapNotNull { it.child(key) })
    else -> null
}
