package tomlrs

/** What the core can do, in the order of `Operation` in its `request.rs`. */
internal enum class Operation {
    VERSION,
    DECODE,
    DECODE_VALUE,
    CHECK,
    FLOAT_TEXTS,
    ENCODE,
    UPDATE,
    BEGIN_SAVE,
    ADVANCE_SAVE,
    DESCRIBE_ERROR,
    LOCATE_ERROR,
    SUGGEST,
    WRITE_FILE,
    PARSE_DOCUMENT,
    FREE,
    COPY,
    TEXT,
    GET,
    CONTAINS,
    KEYS,
    EXCERPT,
    SET,
    REMOVE,
    APPEND,
    INSERT,
    RENAME,
    MOVE,
    SORT,
    REORDER,
    UPDATE_DOCUMENT,
    COMMENT_ABOVE,
    TRAILING_COMMENT,
    SET_COMMENT_ABOVE,
    SET_TRAILING_COMMENT,
    NODE,
    WALK,
    DUMP,
    SET_ENCODE_OPTIONS,
    DECODE_WITH_KNOWN_KEYS,
    ;

    /** Whether it replies with a handle to something that the core holds until [FREE]. */
    fun givesHandle(): Boolean = this == PARSE_DOCUMENT || this == COPY || this == BEGIN_SAVE
}
