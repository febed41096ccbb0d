package tomlrs

/** Weak on the JVM, whose collector tells of a document that was dropped. Elsewhere such a one ends up parked. */
internal expect open class DocumentReference(document: NativeDocument) {
    fun documentOrNull(): NativeDocument?

    fun forget()
}

/** The next reference whose document has been collected. */
internal expect fun pollCollected(): DocumentReference?

/** A document that the core holds. Its [size] is about that of its text; the core needs a small multiple. */
internal class Resident(owner: NativeDocument, var handle: Long, var size: Long) : DocumentReference(owner) {
    val lock = owner.lock

    /** Gives it a second chance. A race only changes which document is evicted. */
    var wasUsed = false
}

/**
 * Bounds the core's memory for documents that nobody closes.
 *
 * The collector does not see that memory, and may not run for gigabytes of it. So this is a cache with a budget and
 * second-chance eviction; an evicted document is parked, as [NativeDocument] describes. There is no thread, which would
 * keep the class loader alive, and no `System.gc`.
 */
internal object Residents : Monitor() {
    private const val FIRST_BUDGET = 8L shl 20
    private const val LARGEST_BUDGET = 64L shl 20
    private const val LEAST_SIZE = 1024L

    /** So many stay whatever their size, so that work on a few large files does not parse them again and again. */
    private const val ALWAYS_KEPT = 4

    /** The oldest first. */
    private val all = LinkedHashSet<Resident>()
    private var total = 0L
    private var budget = FIRST_BUDGET

    /** The caller holds the document's lock. */
    fun admit(owner: NativeDocument, handle: Long, size: Long): Resident {
        while (true) evict(pollCollected() as Resident? ?: break)
        val resident = Resident(owner, handle, maxOf(size, LEAST_SIZE))
        locked(this) {
            all.add(resident)
            total += resident.size
        }
        makeRoom()
        return resident
    }

    fun grow(resident: Resident, size: Long): Unit = locked(this) {
        resident.size += size
        total += size
    }

    /** A parked document was needed again, which shows that the budget is too small for this program. */
    fun widen(size: Int): Unit = locked(this) {
        budget = minOf(budget + maxOf(size.toLong(), LEAST_SIZE), LARGEST_BUDGET)
    }

    /** The caller holds the document's lock. */
    fun free(resident: Resident) {
        val handle = resident.handle
        resident.handle = 0
        resident.forget()
        locked(this) { if (all.remove(resident)) total -= resident.size }
        if (handle != 0L) Core.call(Operation.FREE, handle = handle)
    }

    /** Passes over a document that is in use, which even a collected one may be: in the middle of its last call. */
    private fun evict(resident: Resident) {
        if (!resident.lock.isHeld) resident.lock.withLock { resident.documentOrNull()?.park() ?: free(resident) }
    }

    private fun makeRoom() {
        var turns = 2 * locked(this) { all.size }
        while (turns-- > 0) {
            val oldest = oldestIfCrowded() ?: return
            if (oldest.wasUsed) oldest.wasUsed = false else evict(oldest)
        }
    }

    /** Also moves it to the end of the line. */
    private fun oldestIfCrowded(): Resident? = locked(this) {
        if (total <= budget || all.size <= ALWAYS_KEPT) return null
        all.first().also {
            all.remove(it)
            all.add(it)
        }
    }
}
