package tomlrs

import java.lang.ref.ReferenceQueue
import java.lang.ref.WeakReference

/** A document that the core holds. Its [size] is about that of its text; the core needs a small multiple. */
internal class Resident(
    owner: NativeDocument,
    queue: ReferenceQueue<NativeDocument>,
    var handle: Long,
    var size: Long,
) : WeakReference<NativeDocument>(owner, queue) {
    val lock = owner.lock

    /** Spares it once from being parked. A race only changes which document that befalls. */
    var wasUsed = false
}

/**
 * Bounds the core's memory for documents that nobody closes.
 *
 * The collector does not see that memory, and may not run for gigabytes of it. So beyond a budget the documents that
 * have gone unused longest are parked. There is no thread, which would keep the class loader alive, and no `System.gc`.
 */
internal object Residents {
    private const val FIRST_BUDGET = 8L shl 20
    private const val LARGEST_BUDGET = 64L shl 20
    private const val LEAST_SIZE = 1024L

    /** So many stay whatever their size, so that work on a few large files does not parse them again and again. */
    private const val ALWAYS_KEPT = 4

    private val collected = ReferenceQueue<NativeDocument>()

    /** The oldest first. */
    private val all = LinkedHashSet<Resident>()
    private var total = 0L
    private var budget = FIRST_BUDGET

    /** The caller holds the document's lock. */
    fun admit(owner: NativeDocument, handle: Long, size: Long): Resident {
        while (true) evict(collected.poll() as Resident? ?: break)
        val resident = Resident(owner, collected, handle, maxOf(size, LEAST_SIZE))
        synchronized(this) {
            all.add(resident)
            total += resident.size
        }
        makeRoom()
        return resident
    }

    @Synchronized
    fun grow(resident: Resident, size: Long) {
        resident.size += size
        total += size
    }

    /** A parked document was needed again, which shows that the budget is too small for this program. */
    @Synchronized
    fun widen(size: Int) {
        budget = minOf(budget + maxOf(size.toLong(), LEAST_SIZE), LARGEST_BUDGET)
    }

    /** The caller holds the document's lock. */
    fun free(resident: Resident) {
        val handle = resident.handle
        resident.handle = 0
        resident.clear()
        synchronized(this) { if (all.remove(resident)) total -= resident.size }
        if (handle != 0L) Native.call(Operation.FREE, handle = handle)
    }

    /** Passes over a document that is in use, which even a collected one may be: in the middle of its last call. */
    private fun evict(resident: Resident) {
        if (!resident.lock.isHeld) resident.lock.withLock { resident.get()?.park() ?: free(resident) }
    }

    private fun makeRoom() {
        var turns = 2 * synchronized(this) { all.size }
        while (turns-- > 0) {
            val oldest = oldestIfCrowded() ?: return
            if (oldest.wasUsed) oldest.wasUsed = false else evict(oldest)
        }
    }

    /** Also moves it to the end of the line. */
    @Synchronized
    private fun oldestIfCrowded(): Resident? {
        if (total <= budget || all.size <= ALWAYS_KEPT) return null
        return all.first().also {
            all.remove(it)
            all.add(it)
        }
    }
}
