@file:JvmName("Shrunk")
@file:OptIn(ExperimentalSerializationApi::class, ExperimentalTime::class)

import kotlinx.datetime.LocalDate
import kotlinx.serialization.EncodeDefault
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import tomlrs.Toml
import tomlrs.TomlComment
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

@Serializable
private data class Bake(
    @EncodeDefault(EncodeDefault.Mode.NEVER) val loaves: Int = 1,
    @EncodeDefault(EncodeDefault.Mode.NEVER) @SerialName("salt-free") val isPlain: Boolean = false,
    val rest: Duration,
    @TomlComment("In UTC.") val start: Instant,
    val sold: LocalDate,
)

/** A save of all that could depend on a name. It runs after R8 has renamed what it may. */
fun main() {
    val text = "loaves = 5 # kept\nsalt-free = true\nrest = '45s'\n"
    val bake = Bake(rest = 50.seconds, start = Instant.fromEpochSeconds(0), sold = LocalDate(1970, 1, 2))
    val saved = Toml.update(text, bake)
    val dates = "# In UTC.\nstart = 1970-01-01T00:00:00Z\nsold = 1970-01-02\n"
    check(saved == "loaves = 1 # kept\nsalt-free = false\nrest = '50s'\n$dates") { saved }
    check(Toml.decodeFromString<Bake>(saved) == bake)
}
