@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs.ktoml

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerialInfo
import tomlrs.IntegerRepresentation

/** ktoml's [tomlrs.TomlLiteralString]. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.TYPE, AnnotationTarget.TYPE_PARAMETER)
public annotation class TomlLiteral

/** ktoml's [tomlrs.TomlInteger]. */
@SerialInfo
@Target(AnnotationTarget.PROPERTY, AnnotationTarget.TYPE, AnnotationTarget.TYPE_PARAMETER)
public annotation class TomlInteger(val representation: IntegerRepresentation = IntegerRepresentation.DECIMAL)
