package tomlrs

/**
 * Saves a [value] of some type into [text]. The core proposes texts, and [read] says what the type makes of each:
 * it writes that as [value] was written, or throws a [TomlException] if the text does not fit.
 *
 * @param ifUnfit gives the result when the type can read no text that holds the value.
 */
internal fun typedSave(
    text: String,
    value: ValueWriter,
    withoutDefaults: ValueWriter?,
    decodeOptions: DecodeOptions,
    encodeOptions: EncodeOptions,
    ifUnfit: (text: String, failure: TomlException) -> String = { _, failure -> throw failure },
    read: (text: String) -> ValueWriter,
): String {
    val options = decodeOptions.arguments + encodeOptions.arguments
    val handle = Core.call(Operation.BEGIN_SAVE, options, value.withBase(null, withoutDefaults), utf8Of(text)).number
    try {
        var proposal = text
        var failure: TomlException? = null
        while (true) {
            val reading = try {
                read(proposal)
            } catch (unfit: TomlException) {
                failure = unfit
                null
            }
            val arguments = if (reading == null) mapOf("unfitAtInText" to failure!!.path) else emptyMap()
            val reply = Core.call(Operation.ADVANCE_SAVE, arguments, reading, handle = handle)
            proposal = reply.text()
            if (reply.number.toInt() == Progress.EXACT || reply.number.toInt() == Progress.CLOSEST) return proposal
            if (reply.number.toInt() == Progress.UNFIT) return ifUnfit(proposal, failure ?: return proposal)
        }
    } finally {
        Core.call(Operation.FREE, handle = handle)
    }
}
