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

static void run_decode(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = decode_options_of(member(test, "options"));
    tomlrs_tree *tree = tomlrs_decode(input, length, &options, NULL);
    free(input);
    char *expected = canonical(value_of(member(test, "expected")));
    CHECK_OWNED(canonical(tomlrs_copy(tomlrs_root(tree))), expected);
    tomlrs_string_free(expected);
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

static tomlrs_status edit(tomlrs_document *document, const json *test, const char *path,
                          const char *comment, tomlrs_error **error) {
    const char *op = text_member(test, "op");
    const json *value = member(test, "value");
    uint32_t flags = is_true(member(test, "keep_comments")) ? TOMLRS_KEEP_COMMENTS : 0;
    if (!strcmp(op, "set")) return tomlrs_document_set_in(document, path, value_of(value), error);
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
    CHECK_TEXT(op, "update");
    const char *input = text_member(test, "input");
    tomlrs_value *table = value_of(value);
    CHECK_OWNED(tomlrs_update(input, strlen(input), table, NULL, NULL, NULL),
                text_member(test, "expected"));
    tomlrs_status status = tomlrs_document_update(document, table, error);
    tomlrs_value_free(table);
    return status;
}

static void run_edit(const json *test, size_t index) {
    (void)index;
    const char *input = text_member(test, "input"), *kind = text_member(test, "error");
    tomlrs_document *document = document_of(input);
    char *path = path_of(member(test, "path"));
    tomlrs_error *error = NULL;
    char *comment = comment_of(member(test, "value"));
    tomlrs_status status = edit(document, test, path, comment, &error);
    free(comment);
    CHECK(status == (error ? error->kind : TOMLRS_OK));
    CHECK_TEXT(error ? error->kind_name : NULL, kind);
    CHECK_OWNED(tomlrs_document_text(document, NULL), kind ? input : text_member(test, "expected"));
    tomlrs_error_free(error);
    free(path);
    tomlrs_document_free(document);
}

void test_shared_cases(void) {
    for_each_case("errors", run_error);
    for_each_case("decode", run_decode);
    for_each_case("encode", run_encode);
    for_each_case("edits", run_edit);
}
