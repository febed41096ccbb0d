package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.serializer
import java.io.IOException
import java.io.InputStream
import java.io.OutputStream
import java.io.Reader
import java.io.Writer

/** Reads [stream], which holds UTF-8, to its end and leaves it open. */
@Throws(IOException::class)
public fun <T> Toml.decodeFromStream(deserializer: DeserializationStrategy<T>, stream: InputStream): T =
    read(deserializer, parse(readInput(stream)))

public inline fun <reified T> Toml.decodeFromStream(stream: InputStream): T =
    decodeFromStream(serializersModule.serializer<T>(), stream)

/** Decodes one table of [stream], named in TOML's key syntax. */
@Throws(IOException::class)
public fun <T> Toml.partiallyDecodeFromStream(
    deserializer: DeserializationStrategy<T>,
    stream: InputStream,
    tomlTableName: String,
): T = read(deserializer, parse(readInput(stream), optionsAt(tomlTableName)))

public inline fun <reified T> Toml.partiallyDecodeFromStream(stream: InputStream, tomlTableName: String): T =
    partiallyDecodeFromStream(serializersModule.serializer<T>(), stream, tomlTableName)

/** Writes UTF-8 to [stream], flushes it and leaves it open. Nothing is written if [value] cannot be encoded. */
@Throws(IOException::class)
public fun <T> Toml.encodeToStream(serializer: SerializationStrategy<T>, value: T, stream: OutputStream) {
    stream.write(encodeToString(serializer, value).encodeToByteArray())
    stream.flush()
}

public inline fun <reified T> Toml.encodeToStream(value: T, stream: OutputStream): Unit =
    encodeToStream(serializersModule.serializer<T>(), value, stream)

/** Reads [nativeReader] to its end and leaves it open. */
@Throws(IOException::class)
public fun <T> Toml.decodeFromNativeReader(deserializer: DeserializationStrategy<T>, nativeReader: Reader): T =
    decodeFromString(deserializer, nativeReader.readText())

public inline fun <reified T> Toml.decodeFromNativeReader(nativeReader: Reader): T =
    decodeFromNativeReader(serializersModule.serializer<T>(), nativeReader)

/** Decodes the value that [keys] lead to: strings for keys and integers for indexes. */
@Throws(IOException::class)
public fun <T> Toml.decodeFromNativeReader(
    deserializer: DeserializationStrategy<T>,
    nativeReader: Reader,
    vararg keys: Any,
): T = decodeFromString(deserializer, nativeReader.readText(), *keys)

public inline fun <reified T> Toml.decodeFromNativeReader(nativeReader: Reader, vararg keys: Any): T =
    decodeFromNativeReader(serializersModule.serializer<T>(), nativeReader, *keys)

@Throws(IOException::class)
public fun Toml.parseToTomlTable(nativeReader: Reader): TomlTable = parseToTomlTable(nativeReader.readText())

/** Writes to [nativeWriter], flushes it and leaves it open. Nothing is written if [value] cannot be encoded. */
@Throws(IOException::class)
public fun <T> Toml.encodeToNativeWriter(serializer: SerializationStrategy<T>, value: T, nativeWriter: Writer) {
    nativeWriter.write(encodeToString(serializer, value))
    nativeWriter.flush()
}

public inline fun <reified T> Toml.encodeToNativeWriter(value: T, nativeWriter: Writer): Unit =
    encodeToNativeWriter(serializersModule.serializer<T>(), value, nativeWriter)

/** Gives the lines of the document, without their line ends. */
public fun <T> Toml.encodeToLines(serializer: SerializationStrategy<T>, value: T): List<String> =
    encodeToString(serializer, value).reader().readLines()

public inline fun <reified T> Toml.encodeToLines(value: T): List<String> =
    encodeToLines(serializersModule.serializer<T>(), value)
