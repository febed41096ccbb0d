package tomlrs

import java.lang.reflect.AccessibleObject
import java.lang.reflect.GenericArrayType
import java.lang.reflect.InvocationTargetException
import java.lang.reflect.Method
import java.lang.reflect.ParameterizedType
import java.lang.reflect.Type
import java.lang.reflect.TypeVariable
import java.lang.reflect.WildcardType
import java.lang.reflect.Array as Arrays

/** A Java type whose variables are filled in. An array has its component as its one argument. */
internal data class JavaType(val raw: Class<*>, val arguments: List<JavaType> = emptyList()) {
    val serialName: String get() = raw.name.replace('$', '.')

    val superclass: JavaType? get() = raw.genericSuperclass?.let(::resolve)

    fun argument(index: Int): JavaType = arguments.getOrNull(index) ?: JavaType(raw.componentType ?: Any::class.java)

    /** The type of a member of this class. */
    fun resolve(type: Type): JavaType = when (type) {
        is ParameterizedType -> JavaType(type.rawType as Class<*>, type.actualTypeArguments.map(::resolve))
        is TypeVariable<*> -> argument(raw.typeParameters.indexOfFirst { it.name == type.name })
        is WildcardType -> resolve(type.upperBounds[0])
        is GenericArrayType -> resolve(type.genericComponentType).let {
            JavaType(Arrays.newInstance(it.raw, 0).javaClass, listOf(it))
        }
        else -> JavaType(type as Class<*>)
    }
}

/** Does not name the class `Record`, which Java 8 and Android lack. */
internal val Class<*>.isJavaRecord: Boolean get() = superclass?.name == "java.lang.Record"

/** The JDK's own classes have getters and setters that are no settings, and some of them reach the network. */
internal val Class<*>.isPlatformClass: Boolean
    get() = classLoader == null || classLoader === Any::class.java.classLoader || name.startsWith("java.")

/** What only a later Java has. */
internal object RecordApi {
    fun accessors(record: Class<*>): List<Method> =
        (record.call("getRecordComponents") as Array<*>).map { it!!.call("getAccessor") as Method }

    fun typeAnnotations(accessor: Method): Array<Annotation> = accessor.annotatedReturnType.annotations

    /** Empty unless [type] is sealed. */
    fun permittedSubclasses(type: Class<*>): List<Class<*>> = try {
        (type.call("getPermittedSubclasses") as Array<*>?).orEmpty().map { it as Class<*> }
    } catch (_: NoSuchMethodException) {
        emptyList()
    }

    private fun Any.call(method: String): Any? = javaClass.getMethod(method).invoke(this)
}

/** A user's class need not be public. In a module that does not open its package, this says what to declare. */
internal inline fun <T> reflectively(member: AccessibleObject, call: () -> T): T = try {
    member.isAccessible = true
    call()
} catch (error: InvocationTargetException) {
    throw error.targetException
}
