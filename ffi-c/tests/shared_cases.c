/* The cases of tests/ at the top of the repository, which every host runs. */
#include "cases.h"

static void run_error(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = decode_options_of(member(test, "options"));
    check_refused(input, length, &options, test);
    free(input);
}

static void run_check(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = decode_options_of(member(test, "options"));
    tomlrs_errors *errors = tomlrs_check(input, length, &options, NULL);
    free(input);
    const json *expected = member(test, "errors");
    CHECK(errors && tomlrs_errors_length(errors) == expected->length);
    const tomlrs_error *error;
    for (size_t i = 0; i < expected->length && (error = tomlrs_errors_at(errors, i)); i++) {
        const json *fields = expected->children[i].children;
        CHECK_TEXT(error->kind_name, fields[0].text);
        CHECK(error->line == size_of(&fields[1]) && error->column == size_of(&fields[2]));
    }
    CHECK(!tomlrs_errors_at(errors, expected->length));
    tomlrs_errors_free(errors);
}

static void run_decode(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = decode_options_of(member(test, "options"));
    tomlrs_tree *tree = tomlrs_decode(input, length, &options, NULL);
    free(input);
    CHECK(is_same_value(tomlrs_copy(tomlrs_root(tree)), member(test, "expected")));
    tomlrs_tree_free(tree);
}

static void run_encode(const json *test, size_t index) {
    (void)index;
    tomlrs_encode_options options = encode_options_of(member(test, "options"));
    tomlrs_value *value = value_of(member(test, "value"));
    tomlrs_error *error = NULL;
    CHECK_OWNED(tomlrs_encode(value, &options, &error), text_member(test, "expected"));
    CHECK_TEXT(error ? error->kind_name : NULL, text_member(test, "error"));
    char *path = path_of(member(test, "path"));
    if (error) CHECK_TEXT(error->path, path);
    free(path);
    tomlrs_error_free(error);
    tomlrs_value_free(value);
}

/* Gives the key of "before" or "after", or NULL. */
static const char *neighbour(const json *test, uint32_t *side) {
    *side = member(test, "before") ? TOMLRS_BEFORE : TOMLRS_AFTER;
    return text_member(test, *side == TOMLRS_BEFORE ? "before" : "after");
}

static tomlrs_status set(tomlrs_document *document, const json *test, const char *path,
                         tomlrs_error **error) {
    uint32_t side;
    const char *key = neighbour(test, &side);
    tomlrs_value *value = value_of(member(test, "value"));
    return key ? tomlrs_document_set_in_at(document, path, value, side, key, error)
               : tomlrs_document_set_in(document, path, value, error);
}

static tomlrs_status move(tomlrs_document *document, const json *test, const char *path,
                          tomlrs_error **error) {
    uint32_t side;
    const char *key = neighbour(test, &side);
    char *to = path_of(member(test, "to"));
    tomlrs_status status = key ? tomlrs_document_move_in_at(document, path, to, side, key, error)
                               : tomlrs_document_move_in(document, path, to, error);
    free(to);
    return status;
}

static tomlrs_status copy(tomlrs_document *document, const json *test, const char *path,
                          tomlrs_error **error) {
    tomlrs_document *source = document_of(text_member(test, "source"));
    char *from = path_of(member(test, "from"));
    tomlrs_status status = tomlrs_document_copy_in(document, path, source, from, error);
    free(from);
    tomlrs_document_free(source);
    return status;
}

/* The functions for a text must agree with those for a document. */
static tomlrs_status update(tomlrs_document *document, const json *test, tomlrs_error **error) {
    const char *input = text_member(test, "input");
    char *at = path_of(member(test, "at"));
    tomlrs_value *table = value_of(member(test, "value"));
    tomlrs_value *base = member(test, "base") ? value_of(member(test, "base")) : NULL;
    tomlrs_encode_options encoding = encode_options_of(member(test, "options"));
    tomlrs_decode_options decoding = default_decode_options();
    decoding.at = *at ? at : NULL;
    CHECK_OWNED(base ? tomlrs_merge(input, strlen(input), base, table, &decoding, &encoding, NULL)
                     : tomlrs_update(input, strlen(input), table, &decoding, &encoding, NULL),
                text_member(test, "expected"));
    tomlrs_status status = base  ? tomlrs_document_merge_in(document, at, base, table, error)
                           : *at ? tomlrs_document_update_in(document, at, table, error)
                                 : tomlrs_document_update(document, table, error);
    tomlrs_value_free(base);
    tomlrs_value_free(table);
    free(at);
    return status;
}

static tomlrs_status sort(tomlrs_document *document, const json *test, const char *path,
                          tomlrs_error **error) {
    const json *within = member(test, "within_groups");
    if (!within) return tomlrs_document_sort_in(document, path, NULL, NULL, error);
    uint32_t flags = is_true(within) ? TOMLRS_WITHIN_GROUPS : TOMLRS_ACROSS_GROUPS;
    return tomlrs_document_sort_in_with(document, path, flags, NULL, NULL, error);
}

static tomlrs_status set_raw(tomlrs_document *document, const char *path, const char *text,
                             tomlrs_error **error) {
    tomlrs_value *raw = tomlrs_new_raw(text, error);
    return raw ? tomlrs_document_set_in(document, path, raw, error) : (*error)->kind;
}

static tomlrs_status edit(tomlrs_document *document, const json *test, const char *path,
                          const char *comment, tomlrs_error **error) {
    const char *op = text_member(test, "op");
    const json *value = member(test, "value");
    uint32_t flags = is_true(member(test, "keep_comments")) ? TOMLRS_KEEP_COMMENTS : 0;
    if (is_true(member(test, "prune"))) flags |= TOMLRS_PRUNE;
    if (!strcmp(op, "set")) return set(document, test, path, error);
    if (!strcmp(op, "move")) return move(document, test, path, error);
    if (!strcmp(op, "copy")) return copy(document, test, path, error);
    if (!strcmp(op, "sort")) return sort(document, test, path, error);
    if (!strcmp(op, "set_raw")) return set_raw(document, path, value->text, error);
    if (!strcmp(op, "add")) return tomlrs_document_add_in(document, path, value_of(value), error);
    if (!strcmp(op, "append"))
        return tomlrs_document_append_in(document, path, value_of(value), error);
    if (!strcmp(op, "insert"))
        return tomlrs_document_insert_in(document, path, value_of(value), error);
    if (!strcmp(op, "remove")) return tomlrs_document_remove_in(document, path, flags, error);
    if (!strcmp(op, "rename")) return tomlrs_document_rename_in(document, path, value->text, error);
    if (!strcmp(op, "set_comment_above"))
        return tomlrs_document_set_comment_above(document, path, comment, error);
    if (!strcmp(op, "set_trailing_comment"))
        return tomlrs_document_set_trailing_comment(document, path, comment, error);
    if (!strcmp(op, "set_lines_above"))
        return tomlrs_document_set_lines_above(document, path, value->text, error);
    if (!strcmp(op, "comment_out")) return tomlrs_document_comment_out(document, path, error);
    if (!strcmp(op, "uncomment")) return tomlrs_document_uncomment(document, path, error);
    if (!strcmp(op, "lines_above")) {
        CHECK_OWNED(tomlrs_document_lines_above(document, path, error),
                    text_member(test, "result"));
        return *error ? (*error)->kind : TOMLRS_OK;
    }
    if (!strcmp(op, "has")) {
        CHECK(tomlrs_document_has_in(document, path) == is_true(member(test, "result")));
        return TOMLRS_OK;
    }
    CHECK_TEXT(op, "update");
    return update(document, test, error);
}

static void run_edit(const json *test, size_t index) {
    (void)index;
    const char *input = text_member(test, "input"), *kind = text_member(test, "error");
    tomlrs_document *document = document_of(input);
    tomlrs_encode_options options = encode_options_of(member(test, "options"));
    CHECK_OK(tomlrs_document_set_encode_options(document, &options, NULL));
    char *path = path_of(member(test, "path"));
    tomlrs_error *error = NULL;
    char *comment = comment_of(member(test, "value"));
    tomlrs_status status = edit(document, test, path, comment, &error);
    free(comment);
    CHECK(status == (error ? error->kind : TOMLRS_OK));
    CHECK_TEXT(error ? error->kind_name : NULL, kind);
    const char *expected = text_member(test, "expected");
    CHECK_OWNED(tomlrs_document_text(document, NULL), expected ? expected : input);
    tomlrs_error_free(error);
    free(path);
    tomlrs_document_free(document);
}

void test_shared_cases(void) {
    for_each_case("errors", run_error);
    for_each_case("check", run_check);
    for_each_case("decode", run_decode);
    for_each_case("encode", run_encode);
    for_each_case("edits", run_edit);
}
