package tomlrs

/** What went wrong. Later versions may add kinds. */
public enum class ErrorKind {
    SYNTAX,
    ENCODING,
    INVALID_STRING,
    INVALID_NUMBER,
    INVALID_DATETIME,
    UNCLOSED,
    DUPLICATE_KEY,
    DUPLICATE_TABLE,
    NOT_EXTENDABLE,
    OUT_OF_RANGE,
    VERSION,
    TOO_DEEP,
    TOO_LARGE,
    EMPTY_DOCUMENT,
    INVALID_PATH,
    NOT_FOUND,
    WRONG_TYPE,
    MISSING_KEY,
    UNKNOWN_KEY,
    INVALID_VALUE,
    UNSUPPORTED_VALUE,
    CYCLE,
    INVALID_OPTION,
    INVALID_COMMENT,
    REMOVED,
    IO,
    OUT_OF_MEMORY,
    INTERNAL,
    CHANGED,
    CONFLICT,
    ;

    /** The name that every host of tomlrs uses: lower case, with hyphens. */
    public val id: String = idOf(name)
}
