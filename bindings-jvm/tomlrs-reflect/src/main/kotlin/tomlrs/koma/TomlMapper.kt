package tomlrs.koma

import java.io.InputStream
import java.io.OutputStream
import java.nio.file.Path
import kotlin.reflect.KClass
import kotlin.reflect.KType
import kotlin.reflect.typeOf

public typealias TomlName = String

public typealias KotlinName = String

/** Makes a mapper. Keep it: it never changes, and any number of threads may share it. */
public fun tomlMapper(configuration: TomlMapperConfigurator.() -> Unit): TomlMapper =
    TomlMapperConfigurator(null).apply(configuration).build()

/** Makes a mapper that starts from the configuration of [baseMapper]. */
public fun tomlMapper(baseMapper: TomlMapper, configuration: TomlMapperConfigurator.() -> Unit): TomlMapper =
    TomlMapperConfigurator(baseMapper).apply(configuration).build()

/** Takes over the functions, the mapping and the default that [mapper] has for [T]. */
public inline fun <reified T : Any> TomlMapperConfigurator.delegate(mapper: TomlMapper): Unit =
    mapper.delegate(T::class, this)

/** A decoder and an encoder that agree on the keys of properties. */
public class TomlMapper internal constructor(internal val decoder: TomlDecoder, internal val encoder: TomlEncoder) {
    public fun encode(value: Any): TomlValue = encoder.encode(value)

    public inline fun <reified T> decode(tomlValue: TomlValue): T = decode(typeOf<T>(), tomlValue)

    /** Takes each key that [tomlValue] lacks from [defaultValue]. Tables are merged, and lists are not. */
    public inline fun <reified T> decodeWithDefaults(defaultValue: T, tomlValue: TomlValue): T =
        decode(typeOf<T>(), tomlValue, defaultValue)

    public fun <T> decode(targetKType: KType, tomlValue: TomlValue): T = decoder.decode(tomlValue, targetKType)

    public fun <T> decode(targetKType: KType, tomlValue: TomlValue, defaultValue: T): T =
        decode(targetKType, tomlValue.over(defaultValue?.let(::encode)))

    /** The functions still decode and encode the parts of a value by this mapper. */
    public fun <T : Any> delegate(kClass: KClass<T>, configurator: TomlMapperConfigurator) {
        for (function in decoder.rules.functions[kClass].orEmpty().asReversed()) {
            configurator.decoder(kClass) { type, value -> function(decoder, type, value.toElement()) }
        }
        for ((type, function) in encoder.functions.asReversed()) {
            if (type == kClass) configurator.encoder(kClass) { value -> function(encoder, value) }
        }
        configurator.mapping(kClass, decoder.rules.keys[kClass].orEmpty().map { (property, key) -> key to property })
        decoder.rules.defaults[kClass]?.let(configurator::default)
    }

    private fun TomlValue.over(defaults: TomlValue?): TomlValue {
        if (this !is TomlValue.Map || defaults !is TomlValue.Map) return this
        return TomlValue.Map(defaults.properties + properties.mapValues { it.value.over(defaults.properties[it.key]) })
    }
}

/** The receiver of `tomlMapper { ... }`. Of the functions for a type, the newest is tried first. */
public class TomlMapperConfigurator internal constructor(base: TomlMapper?) {
    private var decoding = base?.decoder ?: TomlDecoder.default
    private var encoders = base?.encoder?.functions.orEmpty()

    /** Gives properties of [T] other keys. Each pair is a key and the name of its property. */
    public inline fun <reified T : Any> mapping(vararg mappings: Pair<TomlName, KotlinName>): Unit =
        mapping(T::class, mappings.asList())

    public fun <T : Any> mapping(kClass: KClass<T>, mappings: List<Pair<TomlName, KotlinName>>) {
        decoding = decoding.withMapping(kClass, *mappings.toTypedArray())
    }

    /** Wherever a table for the class of [defaultValue] lacks a key, takes that property of [defaultValue]. */
    public fun <T : Any> default(defaultValue: T) {
        val rules = decoding.rules
        decoding = TomlDecoder(rules.copy(defaults = rules.defaults + (defaultValue::class to defaultValue)))
    }

    /** Adds a function for [R], which passes on every value that is not a [T]. */
    public inline fun <reified T : TomlValue, reified R : Any> decoder(
        crossinline decoder: TomlDecoder.(tomlValue: T) -> R?,
    ): Unit = decoder<T, R> { _, value -> decoder(value) }

    /** The same for a function that needs the target type. */
    public inline fun <reified T : TomlValue, reified R : Any> decoder(
        crossinline decoder: TomlDecoder.(targetType: KType, tomlValue: T) -> R?,
    ): Unit = decoder(R::class) { type, value -> if (value is T) decoder(type, value) else pass() }

    public fun <T : Any> decoder(
        kClass: KClass<T>,
        decoder: TomlDecoder.(targetType: KType, tomlValue: TomlValue) -> Any?,
    ) {
        decoding = decoding.with(kClass to decoder)
    }

    /** Adds a function for [T] and its subclasses. */
    public inline fun <reified T : Any> encoder(crossinline encoder: TomlEncoder.(kotlinValue: T) -> TomlValue): Unit =
        encoder(T::class) { value -> encoder(value as T) }

    public fun <T : Any> encoder(kClass: KClass<T>, encoder: TomlEncoder.(kotlinValue: Any) -> TomlValue) {
        encoders = listOf(kClass to encoder) + encoders
    }

    internal fun build(): TomlMapper = TomlMapper(decoding, TomlEncoder(encoders, decoding.rules))
}

public inline fun <reified T> TomlMapper.decode(string: String): T = decode<T>(TomlValue.from(string))

public inline fun <reified T> TomlMapper.decode(stream: InputStream): T = decode<T>(TomlValue.from(stream))

public inline fun <reified T> TomlMapper.decode(path: Path): T = decode<T>(TomlValue.from(path))

public inline fun <reified T> TomlMapper.decodeWithDefaults(defaultValue: T, string: String): T =
    decodeWithDefaults(defaultValue, TomlValue.from(string))

public inline fun <reified T> TomlMapper.decodeWithDefaults(defaultValue: T, stream: InputStream): T =
    decodeWithDefaults(defaultValue, TomlValue.from(stream))

public inline fun <reified T> TomlMapper.decodeWithDefaults(defaultValue: T, path: Path): T =
    decodeWithDefaults(defaultValue, TomlValue.from(path))

/** Throws [TomlException.SerializationError] unless [value] is encoded as a table. */
public fun TomlMapper.encodeToDocument(value: Any): TomlDocument =
    encode(value).let { it as? TomlDocument ?: throw TomlException.SerializationError.NotAMap(it) }

public fun TomlMapper.encodeToString(value: Any): String = buildString { encodeTo(this, value) }

public fun TomlMapper.encodeTo(output: Appendable, value: Any): Unit = encodeToDocument(value).write(output)

public fun TomlMapper.encodeTo(outputStream: OutputStream, value: Any): Unit =
    encodeToDocument(value).write(outputStream)

public fun TomlMapper.encodeTo(path: Path, value: Any): Unit = encodeToDocument(value).write(path)

/** The same as [encodeTo], which never leaves half a file either. */
public fun TomlMapper.atomicallyEncodeTo(path: Path, value: Any): Unit = encodeTo(path, value)
