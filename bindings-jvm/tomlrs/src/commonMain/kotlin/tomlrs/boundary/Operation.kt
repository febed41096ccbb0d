// Generated from core/src/host/boundary: TOMLRS_BLESS=1 cargo test --test boundary

package tomlrs

internal enum class Operation(val givesHandle: Boolean = false) {
    DECODE,
    DECODE_WITH_KNOWN_KEYS,
    PARSE_DATETIME,
    DESCRIBE_ERROR,
    LOCATE,
    VERSION,
    DECODE_VALUE,
    CHECK_RAW,
    CHECK,
    LIST_FAULTS,
    ENCODE,
    PARSE_DOCUMENT(givesHandle = true),
    COPY(givesHandle = true),
    FREE,
    TEXT,
    DUMP,
    NODE,
    GET,
    HAS,
    KEYS,
    EXCERPT,
    COMMENT_ABOVE,
    TRAILING_COMMENT,
    SET,
    APPEND,
    ADD,
    INSERT,
    REMOVE,
    RENAME,
    MOVE,
    SORT,
    REORDER,
    SET_COMMENT_ABOVE,
    SET_TRAILING_COMMENT,
    LINES_ABOVE,
    SET_LINES_ABOVE,
    COMMENT_OUT,
    UNCOMMENT,
    SET_ENCODE_OPTIONS,
    UPDATE,
    UPDATE_DOCUMENT,
    BEGIN_SAVE(givesHandle = true),
    ADVANCE_SAVE,
    SYNTAX_NODES,
    SYNTAX_TOKENS,
    SYNTAX_OWNERS,
    SYNTAX_DATA,
    SYNTAX_DUMP,
    PARSE_PATH,
    FORMAT,
    TEXT_EDITS,
    FLOAT_TEXTS,
    FLOAT_TEXTS_IN,
    ENCODE_AS_PEER,
    SUGGEST,
    WRITE_FILE,
    LOCK_FILE,
    WRITE_LOCKED_FILE,
    READ_FILE,
    REAL_PATH,
}

internal object Header {
    const val MAX_DEPTH = 0
    const val VALUE_WORDS_END = 1
    const val VALUE_TEXT_END = 2
    const val BASE_WORDS_END = 3
    const val BASE_TEXT_END = 4
    const val LEAN_WORDS_END = 5
    const val LEAN_TEXT_END = 6
    const val ARGUMENTS_WORDS_END = 7
    const val ARGUMENTS_TEXT_END = 8
    const val SIZE = 9
}

internal object Progress {
    const val READ = 0
    const val DONE = 1
    const val UNFIT = 2
}
