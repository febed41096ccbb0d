package bench

import kotlinx.serialization.Serializable
import tomlrs.Toml
import tomlrs.decode
import tomlrs.update
import kotlin.random.Random
import kotlin.system.measureNanoTime

private const val ROUNDS = 41
private val FORMAT = Toml { ignoreUnknownKeys = true }

@Serializable
private data class Fleet(val host: List<Host>)

@Serializable
private data class Host(val name: String, val port: Int, val tags: List<String>, val retries: Int = 3)

/** Prints what a typed save costs, as figures with their limits. */
fun measureSaves(rows: Int = 1000) {
    val text = fleetText(rows)
    val fleet = FORMAT.decodeFromString<Fleet>(text)
    val edited = Fleet(fleet.host.mapIndexed { index, host -> if (index == rows / 2) host.copy(port = 1) else host })
    val editedData = decode(FORMAT.update(text, edited))
    val (read, plain, typed) = medians(
        { FORMAT.decodeFromString<Fleet>(text) },
        { update(text, editedData) },
        { FORMAT.update(text, edited) },
    )
    println("figure\ta typed save costs\t${typed / (read + plain)}\ttimes a typed decode and an update\t3")

    val (few, many) = medians(shuffle(rows), shuffle(10 * rows))
    println("figure\ta typed save that shuffles ${10 * rows} rows costs\t${many / few}\ttimes that of $rows\t20")
}

private fun shuffle(rows: Int): () -> Any {
    val text = fleetText(rows)
    val shuffled = Fleet(FORMAT.decodeFromString<Fleet>(text).host.shuffled(Random(1)))
    check(FORMAT.decodeFromString<Fleet>(FORMAT.update(text, shuffled)) == shuffled) { "the save does not read back" }
    return { FORMAT.update(text, shuffled) }
}

/** Each row has a comment and a key that the class lacks. */
private fun fleetText(rows: Int): String = List(rows) {
    "# Rack ${it / 10}.\n[[host]]\nname = \"node-$it\"\nport = ${8000 + it % 7}\ntags = [\"web\"]\nowner = \"ops\"\n"
}.joinToString("\n")

/** The works take turns, so that a busy machine slows them alike. The first half of the rounds warms up. */
private fun medians(vararg works: () -> Any): List<Double> {
    val rounds = List(2 * ROUNDS) { works.map { work -> measureNanoTime { work() } } }.drop(ROUNDS)
    return works.indices.map { index -> rounds.map { it[index] }.sorted()[ROUNDS / 2].toDouble() }
}
