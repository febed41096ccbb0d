@file:JvmName("Surface")

import kotlinx.validation.api.dump
import kotlinx.validation.api.filterOutNonPublic
import kotlinx.validation.api.loadApiFromJvmClasses
import java.util.jar.JarFile

/** Prints what the given jars make public. */
fun main(jars: Array<String>) {
    for (jar in jars) JarFile(jar).loadApiFromJvmClasses().filterOutNonPublic().dump()
}
