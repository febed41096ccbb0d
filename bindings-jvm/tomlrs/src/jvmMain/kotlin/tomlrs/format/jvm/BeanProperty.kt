package tomlrs

import java.lang.reflect.Field
import java.lang.reflect.Member
import java.lang.reflect.Method
import java.lang.reflect.Modifier
import java.util.Optional

/** It is read by its getter or else its field, and set by its setter or else its field. */
internal class BeanProperty(
    name: String,
    type: JavaType,
    private val field: Field?,
    private val getter: Method?,
    private val setter: Method?,
    serializers: JavaSerializers,
) : JavaProperty(name, type, listOfNotNull(field, getter, setter).flatMap { it.annotations.asList() }, serializers) {
    override fun of(owner: Any): Any? {
        if (getter == null) return reflectively(field!!) { field.get(owner) }
        val value = reflectively(getter) { getter.invoke(owner) }
        return if (value is Optional<*> && type.raw != Optional::class.java) value.orElse(null) else value
    }

    fun set(owner: Any, value: Any?) {
        require(value != null || !type.raw.isPrimitive) { "expected a value, found null" }
        when {
            setter != null -> reflectively(setter) { setter.invoke(owner, value) }
            // The compiler may have copied such a field's value to wherever it is used.
            field!!.isConstant -> require(value == of(owner)) { "${quoted(key)} is final, and cannot be changed" }
            else -> reflectively(field) { field.set(owner, value) }
        }
    }
}

/** The public fields and the accessors of [bean], in the order of their fields, and those of a superclass first. */
internal fun propertiesOf(bean: JavaType, serializers: JavaSerializers): List<BeanProperty> {
    val classes = generateSequence(bean) { it.superclass }.takeWhile { !it.raw.isPlatformClass }.toList()
    val fields = classes.asReversed().flatMap { it.raw.declaredFields.filter(Member::isOfInstance) }
    val methods = classes.flatMap { it.raw.declaredMethods.filter { method -> method.isOfInstance && method.isPublic } }
    val getters = methods.groupBy { it.gottenName }
    val setters = methods.groupBy { method -> method.nameAfter("set").takeIf { method.parameterTypes.size == 1 } }
    val accessorNames = (getters.keys + setters.keys).filterNotNull().sorted()

    fun property(name: String, field: Field?, accessorName: String?): BeanProperty? {
        val getter = accessorName?.let(getters::get)?.first()
        val shown = getter?.returnType?.takeIf { it != Optional::class.java } ?: field?.type
        val overloads = accessorName?.let(setters::get).orEmpty()
        val setter = overloads.find { it.parameterTypes[0] == shown }
            ?: overloads.singleOrNull()?.takeIf { getter?.returnType == Optional::class.java }
        val isSettable = setter != null || (field != null && shown!!.isAssignableFrom(field.type))
        if (!isSettable || (getter == null && setter == null && !field!!.isPublic)) return null
        val owner = classes.first { it.raw == (setter ?: field!!).declaringClass }
        val type = owner.resolve(setter?.genericParameterTypes?.first() ?: field!!.genericType)
        return BeanProperty(name, type, field, getter, setter, serializers)
    }

    val withFields = fields.associateWith { field -> accessorNames.find { field.isNamed(it) } }
    val stored = withFields.mapNotNull { (field, accessorName) ->
        if (Modifier.isTransient(field.modifiers)) null else property(field.name, field, accessorName)
    }
    val others = (accessorNames - withFields.values.toSet()).mapNotNull { property(decapitalized(it!!), null, it) }
    // A field hides that of a superclass.
    return (stored + others).associateBy { it.key }.values.toList()
}

private val Member.isPublic: Boolean get() = Modifier.isPublic(modifiers)

private val Member.isOfInstance: Boolean get() = !Modifier.isStatic(modifiers) && !isSynthetic

private val Field.isConstant: Boolean
    get() = Modifier.isFinal(modifiers) && (type.isPrimitive || type == String::class.java)

/** The accessors of a field `isOpen` are `isOpen` and `setOpen`. */
private fun Field.isNamed(accessorName: String): Boolean =
    name.equals(accessorName, ignoreCase = true) || name == "is$accessorName"

private val Method.gottenName: String?
    get() = when {
        parameterTypes.isNotEmpty() || returnType == Void.TYPE -> null
        returnType.kotlin == Boolean::class -> nameAfter("is") ?: nameAfter("get")
        else -> nameAfter("get")
    }

private fun Method.nameAfter(prefix: String): String? =
    name.removePrefix(prefix).takeIf { it != name && it.isNotEmpty() }

/** As in JavaBeans: `Port` is `port`, and `URL` stays. */
private fun decapitalized(name: String): String =
    if (name.getOrNull(1)?.isUpperCase() == true) name else name.replaceFirstChar { it.lowercaseChar() }
