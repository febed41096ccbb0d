#include "cases.h"

#define IS(given, name) (strcmp((given)->key, name) == 0)
#define TAKE(target, field, value)                                                                 \
    if (IS(given, #field)) (target).field = (value), taken++

char *input_of(const json *test, size_t *length) {
    const json *hex = member(test, "input_hex"), *plain = member(test, "input");
    *length = hex ? hex->length / 2 : plain->length;
    char *input = malloc(*length ? *length : 1);
    if (!hex) return memcpy(input, plain->text, *length);
    for (size_t i = 0; i < *length; i++) {
        input[i] = (char)strtol((char[]){hex->text[2 * i], hex->text[2 * i + 1], 0}, NULL, 16);
    }
    return input;
}

tomlrs_decode_options decode_options_of(const json *all) {
    tomlrs_decode_options options = default_decode_options();
    for (size_t i = 0, taken = 0; all && i < all->length; i++) {
        const json *given = &all->children[i];
        TAKE(options, version, strcmp(given->text, "1.0") ? TOMLRS_TOML_1_1 : TOMLRS_TOML_1_0);
        TAKE(options, at, given->text);
        TAKE(options, max_depth, size_of(given));
        TAKE(options, allow_null, is_true(given));
        TAKE(options, allow_empty_values, is_true(given));
        TAKE(options, allow_escaped_quotes, is_true(given));
        TAKE(options, allow_duplicate_tables, is_true(given));
        TAKE(options, allow_empty_document, is_true(given));
        TAKE(options, big_integers, is_true(given));
        CHECK(taken == i + 1);
    }
    return options;
}

/* A list that ends in NULL, and lasts until the next call. */
static const char *const *texts_of(const json *list) {
    static const char *texts[8];
    memset(texts, 0, sizeof texts);
    for (size_t i = 0; i < list->length && CHECK(i + 1 < COUNT(texts)); i++) {
        texts[i] = list->children[i].text;
    }
    return texts;
}

static uint8_t on_conflict_of(const char *name) {
    if (!strcmp(name, "keep")) return TOMLRS_ON_CONFLICT_KEEP;
    return strcmp(name, "fail") ? TOMLRS_ON_CONFLICT_OVERWRITE : TOMLRS_ON_CONFLICT_FAIL;
}

tomlrs_encode_options encode_options_of(const json *all) {
    tomlrs_encode_options options = default_encode_options();
    for (size_t i = 0, taken = 0; all && i < all->length; i++) {
        const json *given = &all->children[i];
        TAKE(options, indent, given->text);
        TAKE(options, line_width, size_of(given));
        TAKE(options, items_per_line, size_of(given));
        TAKE(options, max_depth, size_of(given));
        TAKE(options, newline, given->length == 1 ? TOMLRS_NEWLINE_LF : TOMLRS_NEWLINE_CRLF);
        TAKE(options, indent_tables, is_true(given));
        TAKE(options, sort_keys, is_true(given));
        TAKE(options, skip_nulls, is_true(given));
        TAKE(options, write_nulls, is_true(given));
        TAKE(options, multiline_strings, is_true(given));
        TAKE(options, add_missing_keys, is_true(given));
        TAKE(options, big_integers, is_true(given));
        TAKE(options, pad_arrays, is_true(given));
        TAKE(options, align_entries, is_true(given));
        TAKE(options, align_comments, is_true(given));
        if (IS(given, "final_newline")) options.omit_final_newline = !is_true(given), taken++;
        TAKE(options, match_by, texts_of(given));
        TAKE(options, on_conflict, on_conflict_of(given->text));
        TAKE(options, new_keys,
             strcmp(given->text, "fitted") ? TOMLRS_NEW_KEYS_LAST : TOMLRS_NEW_KEYS_FITTED);
        CHECK(taken == i + 1);
    }
    return options;
}

char *comment_of(const json *text) {
    if (!text || text->type != JSON_STRING) return NULL;
    char *comment = calloc(6 * text->length + 1, 1), *end = comment;
    for (size_t i = 0; i < text->length; i++) {
        end += text->text[i] ? sprintf(end, "%c", text->text[i]) : sprintf(end, "\\u0000");
    }
    return comment;
}

static tomlrs_value *styled(tomlrs_value *value, const json *all) {
    char *above = comment_of(member(all, "comment"));
    char *trailing = comment_of(member(all, "trailing_comment"));
    tomlrs_style style = default_style();
    for (size_t i = 0, taken = 0; i < all->length; i++) {
        const json *given = &all->children[i];
        if (IS(given, "inline")) style.is_inline = is_true(given), taken++;
        TAKE(style, comment, above);
        TAKE(style, trailing_comment, trailing);
        TAKE(style, items_per_line, size_of(given));
        TAKE(style, base, (uint32_t)size_of(given));
        TAKE(style, group, (uint8_t)size_of(given));
        TAKE(style, block, is_true(given));
        TAKE(style, section, is_true(given));
        TAKE(style, dotted, is_true(given));
        TAKE(style, literal, is_true(given));
        TAKE(style, multiline, is_true(given));
        CHECK(taken == i + 1);
    }
    value = tomlrs_styled(value, &style, NULL);
    free(above);
    free(trailing);
    return value;
}

tomlrs_value *value_of(const json *plain) {
    if (member(plain, "$style")) {
        return styled(value_of(member(plain, "$value")), member(plain, "$style"));
    }
    switch (plain->type) {
    case JSON_NULL:
        return tomlrs_new_null();
    case JSON_BOOLEAN:
        return tomlrs_new_bool(is_true(plain));
    case JSON_INTEGER:
        return tomlrs_new_integer(strtoll(plain->text, NULL, 10));
    case JSON_FLOAT:
        return tomlrs_new_float(strtod(plain->text, NULL));
    case JSON_STRING:
        return tomlrs_new_string_n(plain->text, plain->length);
    default:
        break;
    }
    tomlrs_value *parent = plain->type == JSON_ARRAY ? tomlrs_new_array() : tomlrs_new_table();
    for (size_t i = 0; i < plain->length; i++) {
        const json *child = &plain->children[i];
        CHECK_OK(child->key
                     ? tomlrs_set_n(parent, child->key, child->key_length, value_of(child), NULL)
                     : tomlrs_append(parent, value_of(child), NULL));
    }
    return parent;
}

/* Values are equal if they encode alike. A root can be any value, so each goes into a table. */
static char *canonical(tomlrs_value *taken) {
    tomlrs_encode_options options = default_encode_options();
    options.sort_keys = options.write_nulls = true;
    options.max_depth = SIZE_MAX;
    tomlrs_value *table = tomlrs_new_table();
    CHECK_OK(tomlrs_set(table, "root", taken, NULL));
    char *text = tomlrs_encode(table, &options, NULL);
    CHECK(text);
    tomlrs_value_free(table);
    return text;
}

bool is_same_value(tomlrs_value *taken, const json *plain) {
    char *expected = canonical(value_of(plain));
    bool is_same = CHECK_OWNED(canonical(taken), expected);
    tomlrs_string_free(expected);
    return is_same;
}

char *path_of(const json *path) {
    if (!path || path->type == JSON_STRING) return strdup(path ? path->text : "");
    tomlrs_segment *segments = malloc((path->length + 1) * sizeof *segments);
    for (size_t i = 0; i < path->length; i++) {
        const json *step = &path->children[i];
        segments[i] = step->type == JSON_STRING ? (tomlrs_segment){step->text, step->length}
                                                : (tomlrs_segment){NULL, size_of(step)};
    }
    char *text = tomlrs_format_path(segments, path->length, NULL), *copy = strdup(text);
    tomlrs_string_free(text);
    free(segments);
    return copy;
}

static void check_error(const tomlrs_error *error, const char *input, const json *expected) {
    if (!CHECK(error)) return;
    CHECK_TEXT(error->kind_name, text_member(expected, "kind"));
    CHECK_TEXT(error->text, text_member(expected, "text"));
    CHECK(error->line == size_of(member(expected, "line")));
    CHECK(error->column == size_of(member(expected, "column")));
    if (member(expected, "message")) {
        CHECK_TEXT(error->message, text_member(expected, "message"));
        CHECK_TEXT(error->hint, text_member(expected, "hint"));
        char *path = path_of(member(expected, "path"));
        CHECK_TEXT(error->path, path);
        free(path);
        const json *first = member(expected, "first_definition");
        bool has_first = first && first->children;
        CHECK(error->first_definition.line == (has_first ? size_of(&first->children[0]) : 0));
        CHECK(error->first_definition.column == (has_first ? size_of(&first->children[1]) : 0));
    }
    const json *marked = member(expected, "marked");
    if (marked && marked->type == JSON_STRING &&
        CHECK(error->span.end - error->span.start == marked->length)) {
        CHECK(memcmp(input + error->span.start, marked->text, marked->length) == 0);
    }
}

void check_refused(const char *input, size_t length, const tomlrs_decode_options *options,
                   const json *expected) {
    tomlrs_error *error = NULL;
    CHECK(!tomlrs_decode(input, length, options, &error));
    check_error(error, input, expected);
    tomlrs_error_free(error);
    tomlrs_errors *all = tomlrs_check(input, length, options, NULL);
    check_error(tomlrs_errors_at(all, 0), input, expected);
    tomlrs_errors_free(all);
    if (options->at) return;
    error = NULL;
    CHECK(!tomlrs_parse_document(input, length, options, &error));
    check_error(error, input, expected);
    tomlrs_error_free(error);
}

static void check_unchanged(const char *text, const tomlrs_decode_options *options) {
    size_t length = strlen(text);
    tomlrs_document *document = tomlrs_parse_document(text, length, options, NULL);
    CHECK_OWNED(tomlrs_document_text(document, NULL), text);
    tomlrs_tree *tree = tomlrs_decode(text, length, options, NULL);
    tomlrs_value *data = rebuilt(tomlrs_root(tree));
    CHECK_OWNED(tomlrs_update(text, length, data, options, NULL, NULL), text);
    tomlrs_value_free(data);
    tomlrs_tree_free(tree);
    tomlrs_document_free(document);
}

/* Every `period`th LF becomes CRLF. */
static char *with_crlf(const char *text, size_t period) {
    char *changed = malloc(2 * strlen(text) + 1), *next = changed;
    for (size_t i = 0, lines = 0; text[i]; i++) {
        bool is_lf = text[i] == '\n' && (i == 0 || text[i - 1] != '\r');
        if (is_lf && lines++ % period == 0) *next++ = '\r';
        *next++ = text[i];
    }
    *next = '\0';
    return changed;
}

void check_lossless(const char *text, const tomlrs_decode_options *options) {
    static const char mark[] = "\xEF\xBB\xBF";
    size_t end = strlen(text);
    while (end > 0 && strchr("\r\n", text[end - 1])) end--;
    char *variants[] = {strdup(text), with_crlf(text, 1), with_crlf(text, 2), prefix_of(text, end),
                        repeated(strncmp(text, mark, 3) ? mark : "", "", 0, text)};
    for (size_t i = 0; i < COUNT(variants); i++) {
        check_unchanged(variants[i], options);
        free(variants[i]);
    }
}

tomlrs_value *rebuilt(const tomlrs_value *value) {
    const char *text;
    size_t length;
    int64_t integer;
    double number;
    bool truth;
    tomlrs_datetime datetime;
    if (!value) return NULL;
    if (!tomlrs_as_string(value, &text, &length)) return tomlrs_new_string_n(text, length);
    if (!tomlrs_as_integer(value, &integer)) return tomlrs_new_integer(integer);
    if (!tomlrs_as_float(value, &number)) return tomlrs_new_float(number);
    if (!tomlrs_as_bool(value, &truth)) return tomlrs_new_bool(truth);
    if (!tomlrs_as_datetime(value, &datetime)) return tomlrs_new_datetime(&datetime, NULL);
    bool is_table = tomlrs_kind_of(value) == TOMLRS_KIND_TABLE;
    tomlrs_value *parent = is_table ? tomlrs_new_table() : tomlrs_new_array();
    for (size_t i = 0; i < tomlrs_length(value); i++) {
        const tomlrs_value *child = tomlrs_at(value, i);
        text = tomlrs_key(child, &length);
        CHECK_OK(is_table ? tomlrs_set_n(parent, text, length, rebuilt(child), NULL)
                          : tomlrs_append(parent, rebuilt(child), NULL));
    }
    return parent;
}
