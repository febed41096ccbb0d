package tomlrs

import kotlin.math.abs
import kotlin.math.floor

private const val MAX_SAFE_INTEGER = 9007199254740991.0

internal actual val Double.countsAsInteger: Boolean
    get() = floor(this) == this && abs(this) <= MAX_SAFE_INTEGER && !isNegativeZero
