package tomlrs

import tomlrs.platform.Temporal

/** Keeps a nested builder from reaching the functions of the one around it. */
@DslMarker
public annotation class TomlDsl

public inline fun buildTomlTable(block: TomlTableBuilder.() -> Unit): TomlTable =
    TomlTableBuilder().apply(block).build()

public inline fun buildTomlArray(block: TomlArrayBuilder.() -> Unit): TomlArray =
    TomlArrayBuilder().apply(block).build()

/** Collects the entries of a table, each with the annotations that style it. */
@TomlDsl
public class TomlTableBuilder(initialCapacity: Int = 8) {
    private val elements = LinkedHashMap<String, TomlElement>(initialCapacity)
    private val annotations = HashMap<String, List<Annotation>>()

    /** Adds an entry, or replaces the one that has this key. */
    public fun element(key: Any?, element: TomlElement, elementAnnotations: List<Annotation> = emptyList()) {
        val name = keyText(key)
        elements[name] = element
        if (elementAnnotations.isEmpty()) annotations -= name else annotations[name] = elementAnnotations.toList()
    }

    public fun elements(elements: Map<*, TomlElement>): Unit = elements.forEach { element(it.key, it.value) }

    public fun elements(elements: Map<*, TomlElement>, annotations: Map<*, List<Annotation>>): Unit =
        elements.forEach { element(it.key, it.value, annotations[it.key].orEmpty()) }

    public fun build(): TomlTable = TomlTable(LinkedHashMap(elements), annotations.toMap())
}

/** Collects the elements of an array, each with the annotations that style it. */
@TomlDsl
public class TomlArrayBuilder(initialCapacity: Int = 8) {
    private val elements = ArrayList<TomlElement>(initialCapacity)
    private val annotations = ArrayList<List<Annotation>>()

    public fun element(element: TomlElement, elementAnnotations: List<Annotation> = emptyList()) {
        elements += element
        annotations += elementAnnotations.toList()
    }

    public fun elements(elements: Iterable<TomlElement>): Unit = elements.forEach { element(it) }

    public fun elements(elements: Iterable<TomlElement>, annotations: List<List<Annotation>>): Unit =
        elements.forEachIndexed { index, element -> element(element, annotations.getOrNull(index).orEmpty()) }

    public fun build(): TomlArray = TomlArray(elements.toList(), annotations.toList())
}

public fun TomlTableBuilder.element(key: Any?, element: TomlElement, vararg annotations: Annotation): Unit =
    element(key, element, annotations.asList())

public fun TomlTableBuilder.literal(key: Any?, boolean: Boolean, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(boolean), *annotations)

public fun TomlTableBuilder.literal(key: Any?, integer: Long, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(integer), *annotations)

public fun TomlTableBuilder.literal(key: Any?, integer: Int, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(integer), *annotations)

public fun TomlTableBuilder.literal(key: Any?, float: Double, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(float), *annotations)

public fun TomlTableBuilder.literal(key: Any?, string: String, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(string), *annotations)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: Temporal, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(dateOrTime), *annotations)

public fun TomlTableBuilder.array(key: Any?, vararg annotations: Annotation, block: TomlArrayBuilder.() -> Unit): Unit =
    element(key, buildTomlArray(block), *annotations)

public fun TomlTableBuilder.table(key: Any?, vararg annotations: Annotation, block: TomlTableBuilder.() -> Unit): Unit =
    element(key, buildTomlTable(block), *annotations)

public fun TomlArrayBuilder.element(element: TomlElement, vararg annotations: Annotation): Unit =
    element(element, annotations.asList())

public fun TomlArrayBuilder.literal(boolean: Boolean, vararg annotations: Annotation): Unit =
    element(TomlLiteral(boolean), *annotations)

public fun TomlArrayBuilder.literal(integer: Long, vararg annotations: Annotation): Unit =
    element(TomlLiteral(integer), *annotations)

public fun TomlArrayBuilder.literal(integer: Int, vararg annotations: Annotation): Unit =
    element(TomlLiteral(integer), *annotations)

public fun TomlArrayBuilder.literal(float: Double, vararg annotations: Annotation): Unit =
    element(TomlLiteral(float), *annotations)

public fun TomlArrayBuilder.literal(string: String, vararg annotations: Annotation): Unit =
    element(TomlLiteral(string), *annotations)

public fun TomlArrayBuilder.literal(dateOrTime: Temporal, vararg annotations: Annotation): Unit =
    element(TomlLiteral(dateOrTime), *annotations)

public fun TomlArrayBuilder.array(vararg annotations: Annotation, block: TomlArrayBuilder.() -> Unit): Unit =
    element(buildTomlArray(block), *annotations)

public fun TomlArrayBuilder.table(vararg annotations: Annotation, block: TomlTableBuilder.() -> Unit): Unit =
    element(buildTomlTable(block), *annotations)
