package tomlrs

internal actual open class DocumentReference actual constructor(document: NativeDocument) {
    private var target: NativeDocument? = document

    actual fun documentOrNull(): NativeDocument? = target

    actual fun forget() {
        target = null
    }
}

internal actual fun pollCollected(): DocumentReference? = null
