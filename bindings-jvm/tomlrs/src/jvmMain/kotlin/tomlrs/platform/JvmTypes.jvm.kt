package tomlrs.platform

public actual typealias Path = java.nio.file.Path

public actual typealias Class<T> = java.lang.Class<T>

public actual typealias Temporal = java.time.temporal.Temporal

public actual typealias IOException = java.io.IOException

public actual typealias NoSuchFileException = java.nio.file.NoSuchFileException

public actual typealias BigDecimal = java.math.BigDecimal

public actual typealias BigInteger = java.math.BigInteger

public typealias FileName = String
