package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.modules.SerializersModule
import tomlrs.platform.Temporal
import kotlin.jvm.JvmName

// tomlkt's further forms of our functions. Its preset is in the package tomlrs.tomlkt.

@Suppress("ktlint:standard:function-naming")
public fun TomlLocalDateTimeSerializer(): KSerializer<NativeLocalDateTime> = TomlLocalDateTimeSerializer

@Suppress("ktlint:standard:function-naming")
public fun TomlOffsetDateTimeSerializer(): KSerializer<NativeOffsetDateTime> = TomlOffsetDateTimeSerializer

@Suppress("ktlint:standard:function-naming")
public fun TomlLocalDateSerializer(): KSerializer<NativeLocalDate> = TomlLocalDateSerializer

@Suppress("ktlint:standard:function-naming")
public fun TomlLocalTimeSerializer(): KSerializer<NativeLocalTime> = TomlLocalTimeSerializer

public inline fun <reified E : Enum<E>> TomlLiteral(enum: E, serializersModule: SerializersModule): TomlLiteral =
    Toml { this.serializersModule = serializersModule }.encodeToTomlElement(enum).asTomlLiteral()

public inline fun <reified E : Enum<E>> TomlLiteral.toEnum(serializersModule: SerializersModule): E =
    Toml { this.serializersModule = serializersModule }.decodeFromTomlElement(this)

public inline fun <reified E : Enum<E>> TomlLiteral.toEnumOrNull(serializersModule: SerializersModule): E? = try {
    TomlLiteral(content).toEnum<E>(serializersModule)
} catch (_: TomlDecodingException) {
    null
}

@JvmName("annotatedByIndex")
public fun TomlArray.annotated(annotations: List<List<Annotation>>): TomlArray = annotated(*annotations.toTypedArray())

public fun TomlArray.allAnnotated(annotations: List<Annotation>): TomlArray = allAnnotated(*annotations.toTypedArray())

public fun TomlTable.annotated(annotations: Map<*, List<Annotation>>): TomlTable =
    annotated(*annotations.toList().toTypedArray())

public fun TomlTable.allAnnotated(annotations: List<Annotation>): TomlTable = allAnnotated(*annotations.toTypedArray())

public inline fun buildTomlTable(initialCapacity: Int, block: TomlTableBuilder.() -> Unit): TomlTable =
    TomlTableBuilder(initialCapacity).apply(block).build()

public inline fun buildTomlArray(initialCapacity: Int, block: TomlArrayBuilder.() -> Unit): TomlArray =
    TomlArrayBuilder(initialCapacity).apply(block).build()

public fun TomlTableBuilder.literal(key: Any?, boolean: Boolean, elementAnnotations: List<Annotation>): Unit =
    element(key, TomlLiteral(boolean), elementAnnotations)

public fun TomlTableBuilder.literal(key: Any?, integer: Long, elementAnnotations: List<Annotation>): Unit =
    element(key, TomlLiteral(integer), elementAnnotations)

public fun TomlTableBuilder.literal(key: Any?, float: Double, elementAnnotations: List<Annotation>): Unit =
    element(key, TomlLiteral(float), elementAnnotations)

public fun TomlTableBuilder.literal(key: Any?, string: String, elementAnnotations: List<Annotation>): Unit =
    element(key, TomlLiteral(string), elementAnnotations)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: Temporal, elementAnnotations: List<Annotation>): Unit =
    element(key, TomlLiteral(dateOrTime), elementAnnotations)

public fun TomlTableBuilder.array(
    key: Any?,
    elementAnnotations: List<Annotation>,
    block: TomlArrayBuilder.() -> Unit,
): Unit = element(key, buildTomlArray(block), elementAnnotations)

public fun TomlTableBuilder.table(
    key: Any?,
    elementAnnotations: List<Annotation>,
    block: TomlTableBuilder.() -> Unit,
): Unit = element(key, buildTomlTable(block), elementAnnotations)

public fun TomlArrayBuilder.literal(boolean: Boolean, elementAnnotations: List<Annotation>): Unit =
    element(TomlLiteral(boolean), elementAnnotations)

public fun TomlArrayBuilder.literal(integer: Long, elementAnnotations: List<Annotation>): Unit =
    element(TomlLiteral(integer), elementAnnotations)

public fun TomlArrayBuilder.literal(float: Double, elementAnnotations: List<Annotation>): Unit =
    element(TomlLiteral(float), elementAnnotations)

public fun TomlArrayBuilder.literal(string: String, elementAnnotations: List<Annotation>): Unit =
    element(TomlLiteral(string), elementAnnotations)

public fun TomlArrayBuilder.literal(dateOrTime: Temporal, elementAnnotations: List<Annotation>): Unit =
    element(TomlLiteral(dateOrTime), elementAnnotations)

public fun TomlArrayBuilder.array(elementAnnotations: List<Annotation>, block: TomlArrayBuilder.() -> Unit): Unit =
    element(buildTomlArray(block), elementAnnotations)

public fun TomlArrayBuilder.table(elementAnnotations: List<Annotation>, block: TomlTableBuilder.() -> Unit): Unit =
    element(buildTomlTable(block), elementAnnotations)
