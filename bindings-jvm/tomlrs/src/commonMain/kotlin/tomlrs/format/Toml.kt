package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.StringFormat
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.overwriteWith
import kotlinx.serialization.serializer
import tomlrs.platform.IOException
import tomlrs.platform.Path
import kotlin.concurrent.Volatile
import kotlin.jvm.JvmOverloads

/**
 * TOML as a format of kotlinx.serialization. Use `Toml` itself for the default settings, or make one with
 * `Toml { ... }`. An instance never changes, and any number of threads may share it.
 *
 * Reading throws [TomlDecodingException], and writing [TomlEncodingException].
 *
 * @param ktomlConf the settings; the parameter has the name that ktoml gave it.
 */
public open class Toml(ktomlConf: TomlConfig = TomlConfig()) : StringFormat {
    /** Takes settings in ktoml's words. */
    public constructor(inputConfig: TomlInputConfig, outputConfig: TomlOutputConfig = TomlOutputConfig()) :
        this(ktomlConfig(inputConfig, outputConfig))

    /** Takes settings for writing in ktoml's words. */
    public constructor(outputConfig: TomlOutputConfig) : this(TomlInputConfig(), outputConfig)

    /** Takes settings in ktoml's words, and a module. */
    public constructor(
        inputConfig: TomlInputConfig = TomlInputConfig(),
        outputConfig: TomlOutputConfig = TomlOutputConfig(),
        serializersModule: SerializersModule,
    ) : this(ktomlConfig(inputConfig, outputConfig, serializersModule))

    public val config: TomlConfig = ktomlConf

    /** Replaced and never changed, so it needs no lock. An entry that a race loses is made again. */
    @Volatile
    internal var knownNames: Map<SerialDescriptor, Names> = emptyMap()

    // A save encodes its value twice: with every property, and without those that have their defaults.
    internal val withAllProperties: Toml by lazy(LazyThreadSafetyMode.PUBLICATION) {
        Toml(this) {
            encodeDefaults = true
            ignoreUnknownKeys = true
        }
    }
    internal val withoutDefaults: Toml by lazy(LazyThreadSafetyMode.PUBLICATION) {
        Toml(this) {
            encodeDefaults = false
            isLean = true
        }
    }

    /** The module of the settings, over contextual serializers for dates and, on the JVM, types of the JDK. */
    final override val serializersModule: SerializersModule by lazy(LazyThreadSafetyMode.PUBLICATION) {
        PLATFORM_TYPES.overwriteWith(config.serializersModule)
    }

    final override fun <T> decodeFromString(deserializer: DeserializationStrategy<T>, string: String): T =
        read(deserializer, parse(string))

    public inline fun <reified T> decodeFromString(string: String): T =
        decodeFromString(serializersModule.serializer<T>(), string)

    /** Decodes the value that [keys] lead to: strings for keys and integers for indexes. */
    public fun <T> decodeFromString(deserializer: DeserializationStrategy<T>, string: String, vararg keys: Any): T =
        read(deserializer, parse(string, config.decodeOptions.toBuilder().at(keys.asList()).build()))

    public inline fun <reified T> decodeFromString(string: String, vararg keys: Any): T =
        decodeFromString(serializersModule.serializer<T>(), string, *keys)

    /**
     * Every fault of [text] against a type, in order, up to 100. None only follows from another, and a text that
     * [decodeFromString] reads has none. If the text is not TOML, these are its syntax errors.
     *
     * @param unknownKeys also lists the keys that the type does not read, where [TomlConfig.ignoreUnknownKeys] is on.
     * @param at the one table that the type stands for, in key syntax.
     */
    @JvmOverloads
    public fun check(
        deserializer: DeserializationStrategy<*>,
        text: String,
        unknownKeys: Boolean = false,
        at: String? = null,
    ): List<TomlDecodingException> = faults(deserializer, text, optionsAt(at), unknownKeys)

    public inline fun <reified T> check(
        text: String,
        unknownKeys: Boolean = false,
        at: String? = null,
    ): List<TomlDecodingException> = check(serializersModule.serializer<T>(), text, unknownKeys, at)

    /** Decodes a document given as lines without their line ends. */
    public fun <T> decodeFromString(deserializer: DeserializationStrategy<T>, lines: Iterable<String>): T =
        decodeFromString(deserializer, joinLines(lines))

    public fun <T> decodeFromString(deserializer: DeserializationStrategy<T>, lines: Sequence<String>): T =
        decodeFromString(deserializer, lines.asIterable())

    public inline fun <reified T> decodeFromString(lines: Iterable<String>): T =
        decodeFromString(serializersModule.serializer<T>(), lines)

    /** Decodes one table, named in TOML's key syntax: `tool."a.b".jobs[2]`. */
    public fun <T> partiallyDecodeFromString(
        deserializer: DeserializationStrategy<T>,
        toml: String,
        tomlTableName: String,
    ): T = read(deserializer, parse(toml, optionsAt(tomlTableName)))

    public fun <T> partiallyDecodeFromString(
        deserializer: DeserializationStrategy<T>,
        lines: Iterable<String>,
        tomlTableName: String,
    ): T = partiallyDecodeFromString(deserializer, joinLines(lines), tomlTableName)

    public inline fun <reified T> partiallyDecodeFromString(toml: String, tomlTableName: String): T =
        partiallyDecodeFromString(serializersModule.serializer<T>(), toml, tomlTableName)

    @Throws(IOException::class)
    public fun <T> decodeFromFile(deserializer: DeserializationStrategy<T>, file: Path): T =
        inFile(file) { read(deserializer, parse(readInput(file))) }

    @Throws(IOException::class)
    public fun <T> decodeFromFile(deserializer: DeserializationStrategy<T>, tomlFilePath: String): T =
        decodeFromFile(deserializer, pathOf(tomlFilePath))

    public inline fun <reified T> decodeFromFile(file: Path): T =
        decodeFromFile(serializersModule.serializer<T>(), file)

    public inline fun <reified T> decodeFromFile(tomlFilePath: String): T =
        decodeFromFile(serializersModule.serializer<T>(), tomlFilePath)

    /** Decodes one table of a file, named in TOML's key syntax. */
    @Throws(IOException::class)
    public fun <T> partiallyDecodeFromFile(
        deserializer: DeserializationStrategy<T>,
        file: Path,
        tomlTableName: String,
    ): T = inFile(file) { read(deserializer, parse(readInput(file), optionsAt(tomlTableName))) }

    @Throws(IOException::class)
    public fun <T> partiallyDecodeFromFile(
        deserializer: DeserializationStrategy<T>,
        tomlFilePath: String,
        tomlTableName: String,
    ): T = partiallyDecodeFromFile(deserializer, pathOf(tomlFilePath), tomlTableName)

    public inline fun <reified T> partiallyDecodeFromFile(file: Path, tomlTableName: String): T =
        partiallyDecodeFromFile(serializersModule.serializer<T>(), file, tomlTableName)

    public inline fun <reified T> partiallyDecodeFromFile(tomlFilePath: String, tomlTableName: String): T =
        partiallyDecodeFromFile(serializersModule.serializer<T>(), tomlFilePath, tomlTableName)

    final override fun <T> encodeToString(serializer: SerializationStrategy<T>, value: T): String =
        encode(asFile(serializer), value, config.encodeOptions)

    public inline fun <reified T> encodeToString(value: T): String =
        encodeToString(serializersModule.serializer<T>(), value)

    /** Replaces the text of [file]. To keep the comments of a file that exists, use [updateFile]. */
    @Throws(IOException::class)
    public fun <T> encodeToFile(serializer: SerializationStrategy<T>, value: T, file: Path): Unit =
        writeFile(file, encodeToString(serializer, value))

    @Throws(IOException::class)
    public fun <T> encodeToFile(serializer: SerializationStrategy<T>, value: T, tomlFilePath: String): Unit =
        encodeToFile(serializer, value, pathOf(tomlFilePath))

    public inline fun <reified T> encodeToFile(value: T, file: Path): Unit =
        encodeToFile(serializersModule.serializer<T>(), value, file)

    public inline fun <reified T> encodeToFile(value: T, tomlFilePath: String): Unit =
        encodeToFile(serializersModule.serializer<T>(), value, tomlFilePath)

    /**
     * Changes [text] as little as possible so that it decodes to [value]. Comments, layout and keys that the class
     * does not know stay, and a key that was absent is not added while its property has the default value.
     *
     * @param at the one table that [value] stands for, in key syntax. It is made if it is absent.
     * @param base what was read earlier. Only what differs from it is saved, so changes to the text since then stay.
     */
    @JvmOverloads
    public fun <T> update(
        serializer: KSerializer<T>,
        text: String,
        value: T,
        at: String? = null,
        base: T? = null,
    ): String = TypedUpdate(this, serializer, optionsAt(at)).apply(text, value, base)

    public inline fun <reified T> update(text: String, value: T, at: String? = null, base: T? = null): String =
        update(serializersModule.serializer<T>(), text, value, at, base)

    /** Does [update] on [file], and keeps other savers out meanwhile. One that does not exist is made. */
    @JvmOverloads
    @Throws(IOException::class)
    public fun <T> updateFile(serializer: KSerializer<T>, file: Path, value: T, at: String? = null, base: T? = null) {
        updateFile(serializer, file, value, at, base, mode = null)
    }

    public inline fun <reified T> updateFile(file: Path, value: T, at: String? = null, base: T? = null): Unit =
        updateFile(serializersModule.serializer<T>(), file, value, at, base)

    /** Like [updateFile], but tells whether it wrote. A new file gets the permissions [mode], as `chmod` numbers them. */
    @Throws(IOException::class)
    public fun <T> updateFile(
        serializer: KSerializer<T>,
        file: Path,
        value: T,
        at: String? = null,
        base: T? = null,
        mode: Int?,
    ): Boolean = changeFile(file, mode) { text -> update(serializer, text, value, at, base) }

    public inline fun <reified T> updateFile(
        file: Path,
        value: T,
        at: String? = null,
        base: T? = null,
        mode: Int?,
    ): Boolean = updateFile(serializersModule.serializer<T>(), file, value, at, base, mode)

    /** Like [updateFile] with a `mode`, for the file of that name. */
    @JvmOverloads
    @Throws(IOException::class)
    public fun <T> updateFile(
        serializer: KSerializer<T>,
        file: String,
        value: T,
        at: String? = null,
        base: T? = null,
        mode: Int? = null,
    ): Boolean = updateFile(serializer, pathOf(file), value, at, base, mode)

    public inline fun <reified T> updateFile(
        file: String,
        value: T,
        at: String? = null,
        base: T? = null,
        mode: Int? = null,
    ): Boolean = updateFile(serializersModule.serializer<T>(), file, value, at, base, mode)

    /** Reads a document without a class to describe it. */
    public fun parseToTomlTable(string: String): TomlTable = decodeFromString(TomlTableSerializer, string)

    public fun <T> decodeFromTomlElement(deserializer: DeserializationStrategy<T>, element: TomlElement): T =
        refuseOverflow(::TomlDecodingException) { read(deserializer, ElementTree(element)) }

    /** Gives the elements that [encodeToString] would write, with the annotations of the properties. */
    public fun <T> encodeToTomlElement(serializer: SerializationStrategy<T>, value: T): TomlElement =
        ElementSink(config.encodeOptions.maxDepth).also { write(serializer, value, it) }.root

    internal fun parse(bytes: ByteArray, options: DecodeOptions = config.decodeOptions): ValueTree =
        parseWithBigIntegers(options) { decodeTree(bytes, it) }

    internal fun parse(text: String, options: DecodeOptions = config.decodeOptions): ValueTree =
        parseWithBigIntegers(options) { decodeTree(text, it) }

    /** Whether a big integer is an error is the type's to say. Only a text that has one pays for the option. */
    private inline fun parseWithBigIntegers(options: DecodeOptions, parse: (DecodeOptions) -> FlatTree): ValueTree =
        try {
            ParsedTree(parse(options), options.bigIntegers)
        } catch (error: TomlDecodingException) {
            if (error.kind != ErrorKind.OUT_OF_RANGE || options.bigIntegers) throw error
            ParsedTree(parse(options.toBuilder().bigIntegers(true).build()), allowsBigIntegers = false)
        }

    internal fun faults(
        type: DeserializationStrategy<*>,
        text: String,
        options: DecodeOptions,
        unknownKeys: Boolean,
    ): List<TomlDecodingException> {
        val tree = try {
            parse(text, options)
        } catch (error: TomlDecodingException) {
            return tomlrs.check(text, options.toBuilder().bigIntegers(true).build()).ifEmpty { listOf(error) }
        }
        return FaultSearch(this, tree, unknownKeys).run(type)
    }

    internal fun <T> encode(serializer: SerializationStrategy<T>, value: T, options: EncodeOptions): String {
        val writer = ValueWriter(options.maxDepth)
        val sink = TextSink(writer)
        val layout = config.dialect.layout
        if (layout == null) {
            write(serializer, value, sink)
        } else {
            val elements = layout.newSink(options.maxDepth).also { write(serializer, value, it) }
            refuseOverflow(::TomlEncodingException) {
                layout.write(elements.root, elements.rootAnnotations, config, sink)
            }
        }
        val allowed = if (sink.hasBigIntegers) options.toBuilder().bigIntegers(true).build() else options
        return writer.encode(allowed, config.dialect.arguments)
    }

    internal fun optionsAt(path: String?): DecodeOptions =
        if (path == null) config.decodeOptions else config.decodeOptions.toBuilder().at(path).build()

    internal fun <T> read(deserializer: DeserializationStrategy<T>, tree: ValueTree): T =
        refuseOverflow(::TomlDecodingException) {
            ValueDecoder(this, tree, rootOf(tree, deserializer.descriptor)).decodeSerializableValue(deserializer)
        }

    internal fun <T> write(serializer: SerializationStrategy<T>, value: T, sink: ValueSink): Unit =
        refuseOverflow(::TomlEncodingException) {
            ValueEncoder(this, sink, parent = null).encodeSerializableValue(serializer, value)
        }

    /** The format with the default settings. */
    public companion object Default : Toml()
}

/** Makes a format whose settings are those of [from], changed by [configure]. */
public fun Toml(from: Toml = Toml, configure: TomlConfigBuilder.() -> Unit): Toml =
    Toml(TomlConfig(TomlConfigBuilder(from.config).apply(configure)))

public inline fun <reified T> Toml.decodeFromTomlElement(element: TomlElement): T =
    decodeFromTomlElement(serializersModule.serializer<T>(), element)

public inline fun <reified T> Toml.encodeToTomlElement(value: T): TomlElement =
    encodeToTomlElement(serializersModule.serializer<T>(), value)

internal fun joinLines(lines: Iterable<String>): String = lines.joinToString("\n", postfix = "\n")
