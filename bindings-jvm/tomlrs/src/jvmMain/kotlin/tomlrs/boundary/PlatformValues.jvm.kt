package tomlrs

import java.math.BigDecimal

internal actual class PlatformValues actual constructor(private val out: ValueWriter) {
    private var records: JavaSerializers? = null

    actual fun write(value: Any): Boolean {
        when (value) {
            is BigDecimal -> decimal(value)
            else -> if (value.javaClass.isJavaRecord) record(value) else return false
        }
        return true
    }

    private fun decimal(value: BigDecimal) {
        val nearest = value.toDouble()
        if (nearest.isInfinite()) throw out.error(ErrorKind.OUT_OF_RANGE, "the number is too large for a float")
        out.style(Style.DEFAULT, floatText = (if (value.scale() == 0) value.setScale(1) else value).toString())
        out.double(nearest)
    }

    private fun record(record: Any) {
        val serializers = records ?: JavaSerializers().also { records = it }
        Toml.write(serializers.of(JavaType(record.javaClass)), record, TextSink(out))
    }
}
