package tomlrs

import kotlin.jvm.JvmStatic

/** Where in its table a key goes, for [Document.setIn] and [Document.moveIn]. */
public class Place private constructor(internal val argument: Pair<String, String>) {
    override fun equals(other: Any?): Boolean = other is Place && argument == other.argument

    override fun hashCode(): Int = argument.hashCode()

    override fun toString(): String = "Place.${argument.first}(${argument.second})"

    public companion object {
        /** Directly ahead of this [key] of the same table. */
        @JvmStatic
        public fun before(key: String): Place = Place("before" to key)

        /** Directly after this [key] of the same table. */
        @JvmStatic
        public fun after(key: String): Place = Place("after" to key)
    }
}
