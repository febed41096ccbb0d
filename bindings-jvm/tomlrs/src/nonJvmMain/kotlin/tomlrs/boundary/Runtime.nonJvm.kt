package tomlrs

internal actual interface JavaSerializable

internal actual val standardOutput: Appendable = object : Appendable {
    override fun append(value: Char): Appendable = also { print(value) }

    override fun append(value: CharSequence?): Appendable = also { print(value) }

    override fun append(value: CharSequence?, startIndex: Int, endIndex: Int): Appendable =
        append("$value".substring(startIndex, endIndex))
}

internal actual fun typeName(value: Any): String = value::class.simpleName ?: "object"
