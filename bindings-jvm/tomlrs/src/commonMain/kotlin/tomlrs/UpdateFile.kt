@file:JvmName("Tomlrs")
@file:JvmMultifileClass

package tomlrs

import tomlrs.platform.IOException
import kotlin.jvm.JvmMultifileClass
import kotlin.jvm.JvmName
import kotlin.jvm.JvmOverloads

/**
 * Does [update] on the file of that name, with a map or a [Document], and on the JVM also with a record or a bean. It keeps
 * other savers out meanwhile. A missing file is made, with the permissions [mode] as `chmod` numbers them.
 *
 * @return whether it wrote
 */
@JvmOverloads
@Throws(IOException::class)
public fun updateFile(
    file: String,
    value: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
    mode: Int? = null,
): Boolean = changeFile(pathOf(file), mode) { save(it, value, null, decodeOptions, encodeOptions) }

/** Like [updateFile], but saves only what differs between [base] and [value], so that other writers' work stays. */
@JvmOverloads
@Throws(IOException::class)
public fun updateFile(
    file: String,
    value: Any,
    base: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
    mode: Int? = null,
): Boolean = changeFile(pathOf(file), mode) { save(it, value, base, decodeOptions, encodeOptions) }

/** A record or a bean gets a typed save, and any other value is plain data. */
internal expect fun save(text: String, value: Any, base: Any?, reading: DecodeOptions, writing: EncodeOptions): String
