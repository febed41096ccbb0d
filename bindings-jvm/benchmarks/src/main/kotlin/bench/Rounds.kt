package bench

import java.util.function.Supplier

private const val ROUNDS = 100

/** Keeps the latest result, so that no work can be optimised away. */
var lastResult: Any? = null

/** One library's [tasks], one for each file. It gets no more turns once it has used twice its share. */
class Contender(private val tasks: List<Supplier<Any>>, private val turnNanoseconds: Long) {
    private val turns = mutableListOf<List<Double>>()
    private var used = 0L

    /** Goes through the tasks until the turn is over, and notes the mean time of each. */
    fun takeTurn() {
        if (used > 2 * ROUNDS * turnNanoseconds) return
        val sums = LongArray(tasks.size)
        var passes = 0
        val start = System.nanoTime()
        do {
            for (index in tasks.indices) {
                val before = System.nanoTime()
                lastResult = tasks[index].get()
                sums[index] += System.nanoTime() - before
            }
            passes++
        } while (System.nanoTime() - start < turnNanoseconds)
        used += System.nanoTime() - start
        turns += sums.map { it.toDouble() / passes }
    }

    /** The nanoseconds of a task in each round. The first half of the rounds is the JIT's warm-up. */
    fun times(task: Int): List<Double> = turns.drop(turns.size / 2).map { it[task] }
}

/** Lets the [contenders] take turns, and returns the nanoseconds that reading the clock adds to each time. */
fun runRounds(contenders: Collection<Contender>): Double {
    val idle = Contender(listOf(Supplier { Unit }), 100_000)
    repeat(ROUNDS) { (contenders + idle).forEach(Contender::takeTurn) }
    return idle.times(0).min()
}
