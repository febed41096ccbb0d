package tomlrs

import java.lang.ref.ReferenceQueue
import java.lang.ref.WeakReference

private val collected = ReferenceQueue<NativeDocument>()

internal actual open class DocumentReference actual constructor(document: NativeDocument) :
    WeakReference<NativeDocument>(document, collected) {
    actual fun documentOrNull(): NativeDocument? = get()

    actual fun forget(): Unit = clear()
}

internal actual fun pollCollected(): DocumentReference? = collected.poll() as DocumentReference?
