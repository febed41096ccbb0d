package tomlrs

/** The type of a TOML value. */
public enum class Kind {
    NULL,
    BOOLEAN,
    INTEGER,
    FLOAT,
    STRING,
    OFFSET_DATE_TIME,
    LOCAL_DATE_TIME,
    LOCAL_DATE,
    LOCAL_TIME,
    ARRAY,
    TABLE,
    ;

    /** The name that every host of tomlrs uses: lower case, with hyphens. */
    public val id: String = idOf(name)
}

/** The way a value is written in its file. */
public enum class Form {
    BASIC,
    LITERAL,
    MULTILINE_BASIC,
    MULTILINE_LITERAL,
    DECIMAL,
    HEX,
    OCTAL,
    BINARY,
    INLINE,
    BLOCK,
    HEADER,
    DOTTED,
    IMPLICIT,
    ARRAY_OF_TABLES,
    PLAIN,
    ;

    /** The name that every host of tomlrs uses: lower case, with hyphens. */
    public val id: String = idOf(name)
}

/** What a [SyntaxNode] is. Later versions may add kinds. */
public enum class SyntaxKind {
    DOCUMENT,

    /** A header with the lines below it. */
    SECTION,
    HEADER,
    KEY_VALUE,
    KEY,
    COMMENT,
    ARRAY,
    INLINE_TABLE,
    STRING,
    INTEGER,
    FLOAT,
    BOOLEAN,
    DATETIME,
    NULL,

    /** One of the names that a [KEY] has between its dots. */
    KEY_PART,

    /** What could not be read. */
    ERROR,

    /** This and the two below are tokens only. */
    PUNCTUATION,
    WHITESPACE,
    NEWLINE,
    ;

    /** The name that every host of tomlrs uses: lower case, with hyphens. */
    public val id: String = idOf(name)
}

internal fun idOf(constant: String): String = constant.lowercase().replace('_', '-')

/** The name of the enum constant that has this id. */
internal fun constantOf(id: Any?): String = (id as String).uppercase().replace('-', '_')
