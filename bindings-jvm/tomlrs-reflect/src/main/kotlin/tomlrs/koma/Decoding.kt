package tomlrs.koma

import tomlrs.Toml
import tomlrs.TomlDecodingException
import tomlrs.TomlTable
import tomlrs.decodeFromStream
import tomlrs.reflect.argument
import java.io.InputStream
import java.nio.file.Path
import kotlin.reflect.KClass
import kotlin.reflect.KType
import kotlin.reflect.full.isSubclassOf
import kotlin.reflect.typeOf

/** Parses a document, or throws [TomlException.ParseError]. */
public fun TomlValue.Companion.from(string: String): TomlDocument = parsing { Toml.parseToTomlTable(string) }

public fun TomlValue.Companion.from(path: Path): TomlDocument =
    parsing { Toml.decodeFromFile(TomlTable.serializer(), path) }

/** Reads [stream], which holds UTF-8, to its end and leaves it open. */
public fun TomlValue.Companion.from(stream: InputStream): TomlDocument =
    parsing { Toml.decodeFromStream(TomlTable.serializer(), stream) }

private inline fun parsing(parse: () -> TomlTable): TomlDocument = try {
    parse().toValue() as TomlDocument
} catch (error: TomlDecodingException) {
    throw TomlException.ParseError(error.reason, error.line ?: 0, error)
}

/** Decodes [value] as [target], which must be a [T], or throws [TomlException.DecodingError]. */
@Suppress("UNCHECKED_CAST")
public fun <T> TomlDecoder.decode(value: TomlValue, target: KType): T = read(value, target) as T

public inline fun <reified T> TomlValue.decode(decoder: TomlDecoder = TomlDecoder.default): T =
    decoder.decode(this, typeOf<T>())

public fun <T> TomlValue.decode(decoder: TomlDecoder, target: KType): T = decoder.decode(this, target)

/** The older name of [decode]. */
public inline fun <reified T> TomlValue.convert(decoder: TomlDecoder = TomlDecoder.default): T = decode<T>(decoder)

public fun <T> TomlValue.convert(decoder: TomlDecoder, target: KType): T = decoder.decode(this, target)

/** For a call that says nothing of the type of its result. */
@JvmName("convertToAny")
public fun TomlValue.convert(decoder: TomlDecoder, target: KType): Any = decoder.decode(this, target)

/**
 * Decodes what the keys of [path] lead to, or gives null if there is nothing. A key that meets a list is looked up in
 * each of its tables, so `document["user", "name"]` is every user's name. Lists in lists are flattened unless [T] is
 * a collection of collections.
 */
public inline operator fun <reified T : Any> TomlValue.get(vararg path: String): T? = get(typeOf<T>(), path.asList())

public inline fun <reified T : Any> TomlValue.get(decoder: TomlDecoder, vararg path: String): T? =
    get(decoder, typeOf<T>(), path.asList())

public inline fun <reified T : Any> TomlValue.get(mapper: TomlMapper, vararg path: String): T? =
    get(mapper, typeOf<T>(), path.asList())

public fun <T> TomlValue.get(targetType: KType, path: List<String>): T? = get(TomlDecoder.default, targetType, path)

public fun <T> TomlValue.get(mapper: TomlMapper, targetType: KType, path: List<String>): T? =
    get(mapper.decoder, targetType, path)

public fun <T> TomlValue.get(decoder: TomlDecoder, targetType: KType, path: List<String>): T? {
    val found = path.fold<String, TomlValue?>(this) { value, key -> value?.child(key) } ?: return null
    return decoder.decode(if (targetType.keepsNesting) found else found.flattened(), targetType)
}

private fun TomlValue.child(key: String): TomlValue? = when (this) {
    is TomlValue.Map -> properties[key]
    is TomlValue.List -> TomlValue.List(mapNotNull { it.child(key) })
    is TomlValue.Primitive -> null
}

private val KType.keepsNesting: Boolean
    get() = listOf(this, argument(0)).any { (it.classifier as? KClass<*>)?.isSubclassOf(TomlValue::class) == true } ||
        (argument(0).classifier as? KClass<*>)?.let { it.java.isArray || it.isSubclassOf(Iterable::class) } == true

private fun TomlValue.flattened(): TomlValue = when {
    this is TomlValue.List && any() && all { it is TomlValue.List } ->
        TomlValue.List(flatMap { it.flattened() as TomlValue.List })
    else -> this
}
