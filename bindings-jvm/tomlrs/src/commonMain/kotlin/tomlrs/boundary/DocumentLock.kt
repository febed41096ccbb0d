package tomlrs

import kotlin.concurrent.Volatile
import kotlin.jvm.JvmField

/**
 * A monitor that tells whether it is held. A `ReentrantLock` would stay locked if the stack overflowed in it.
 *
 * Threads that hold one and take another only if it is not held cannot deadlock: the last of them to ask is refused.
 */
internal class DocumentLock : Monitor() {
    @Volatile
    @JvmField
    var isHeld = false

    inline fun <T> withLock(work: () -> T): T = locked(this) {
        val wasHeld = isHeld
        isHeld = true
        try {
            work()
        } finally {
            isHeld = wasHeld
        }
    }
}
