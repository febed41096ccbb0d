package bench

import kotlinx.serialization.KSerializer
import tomlrs.decode

class Model(val type: Class<*>, val serializer: KSerializer<out Any>)

private val LOCK_FILES = listOf(
    Model(CargoLock::class.java, CargoLock.serializer()),
    Model(UvLock::class.java, UvLock.serializer()),
    Model(Lock::class.java, Lock.serializer()),
)
private val SETTINGS = Model(Settings::class.java, Settings.serializer())

/** The first model that fits [text]. */
fun modelOf(text: String): Model {
    val candidates = if (decode(text)["package"] is List<*>) LOCK_FILES else listOf(SETTINGS)
    return candidates.find { runCatching { Ours.binder(it)(text) }.isSuccess }
        ?: Model(Titled::class.java, Titled.serializer())
}
