@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.JsonNamingStrategy
import kotlin.test.Test
import kotlin.test.assertEquals

class NamesTest {
    @Serializable
    enum class Tone {
        @TomlNames("amber")
        WARM_WHITE,
        COLD,
    }

    @Serializable
    data class Lamp(val maxLumen: Int, @TomlNames("colour", "color") val lightTone: Tone = Tone.COLD)

    @Serializable
    data class Clash(val onOff: Int, @SerialName("on-off") val switch: Int)

    @Serializable
    @SerialName("Twin")
    data class Left(val leftSide: Int)

    @Serializable
    @SerialName("Twin")
    data class Right(val rightSide: Int)

    @Serializable
    @TomlInline
    data class Spot(val x: Int)

    private val kebab = Toml { namingStrategy = TomlNamingStrategy.KebabCase }

    @Test
    fun `names are split into words as in JSON`() {
        val type = Lamp.serializer().descriptor
        for (name in "a myURL URLMapping myHTTP2APIKey is_On a-B x1Y2 _aB ÄpfelÖl ABc aBC A1b aB_c".split(' ')) {
            assertEquals(
                listOf(JsonNamingStrategy.SnakeCase, JsonNamingStrategy.KebabCase).map {
                    it.serialNameForJson(type, 0, name)
                },
                listOf(TomlNamingStrategy.SnakeCase, TomlNamingStrategy.KebabCase).map {
                    it.serialNameForToml(type, 0, name)
                },
            )
        }
    }

    @Test
    fun `a strategy names properties and leaves keys of maps and enum constants`() = kebab.assertForm(
        mapOf("deskLamp" to Lamp(800, Tone.WARM_WHITE)),
        "[deskLamp]\nmax-lumen = 800\nlight-tone = \"WARM_WHITE\"",
    )

    @Test
    fun `errors speak of the keys`() {
        val unknown = kebab.assertRefuses<Lamp>("maxLumen = 1", ErrorKind.UNKNOWN_KEY, "1:1 maxLumen")
        assertEquals("did you mean `max-lumen`?", unknown.hint)
        kebab.assertRefuses<Lamp>("", ErrorKind.MISSING_KEY, "1:1", "missing key `max-lumen`, required by Lamp")
    }

    @Test
    fun `two properties may not get one key`() {
        val reason = "`onOff` and `on-off` of Clash both have the name `on-off`"
        kebab.assertRefuses<Clash>("on-off = 1", ErrorKind.INVALID_VALUE, "1:1", reason)
        assertEquals(reason, kebab.assertCannotWrite(Clash(1, 2), ErrorKind.UNSUPPORTED_VALUE, "").reason)
    }

    @Test
    fun `classes with equal descriptors keep their own names`() {
        kebab.assertForm(Left(1), "left-side = 1")
        kebab.assertForm(Right(1), "right-side = 1")
    }

    @Test
    fun `other names are read`() {
        assertEquals(Lamp(1, Tone.WARM_WHITE), Toml.decodeFromString("maxLumen = 1\ncolor = 'amber'"))
        assertEquals(Lamp(1, Tone.WARM_WHITE), kebab.decodeFromString("max-lumen = 1\ncolour = 'WARM_WHITE'"))
    }

    @Test
    fun `enum constants are read in any case on request`() {
        val text = "maxLumen = 1\nlightTone = 'Warm_white'"
        Toml.assertRefuses<Lamp>(text, ErrorKind.INVALID_VALUE, "2:13 lightTone")
        val anyCase = Toml { decodeEnumsCaseInsensitive = true }
        assertEquals(Lamp(1, Tone.WARM_WHITE), anyCase.decodeFromString(text))
        assertEquals(Lamp(1, Tone.WARM_WHITE), Toml(anyCase) { coerceInputValues = true }.decodeFromString(text))
        assertEquals(mapOf(Tone.WARM_WHITE to Tone.COLD), anyCase.decodeFromString("AMBER = 'cold'"))
        assertEquals(text.replace("1", "2"), anyCase.update(text, Lamp(2, Tone.WARM_WHITE)))
    }

    @Test
    fun `a class can ask to be inline wherever it stands`() {
        Toml.assertForm(mapOf("a" to Spot(1)), "a = { x = 1 }")
        Toml.assertForm(Box(listOf(Spot(1))), "v = [{ x = 1 }]")
        Toml.assertForm(Spot(1), "x = 1")
    }
}
