package tomlrs

import tomlrs.platform.Path

// The core reads too, since C's functions on Windows would take a name for ANSI.

private val Path.name: ByteArray get() = utf8Of("$this")

internal actual fun readInput(file: Path): ByteArray = utf8Of(callOnFile(Operation.READ_FILE, file, file.name).text())

internal actual fun identityOf(file: Path): Any = callOnFile(Operation.REAL_PATH, file, file.name).text()

internal actual fun saverOf(file: Path): Saver = CoreSaver(file, file.name)
