package tomlrs

import java.math.BigDecimal

internal actual class PlatformValues actual constructor(private val out: ValueWriter) {
    private val serializers = JavaSerializers()

    actual fun write(value: Any): Boolean {
        when (value) {
            is BigDecimal -> decimal(value)
            else -> {
                val serializer = serializers.ofClass(value.javaClass) ?: return false
                // Plain data may not have big integers, but the class reads them from strings.
                Toml.write(serializer, value, TextSink(out, takesBigIntegers = false))
            }
        }
        return true
    }

    private fun decimal(value: BigDecimal) {
        val nearest = value.toDouble()
        if (nearest.isInfinite()) throw out.error(ErrorKind.OUT_OF_RANGE, "the number is too large for a float")
        out.style(Style.DEFAULT, floatText = (if (value.scale() == 0) value.setScale(1) else value).toString())
        out.double(nearest)
    }
}
