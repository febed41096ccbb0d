/* NULL, text that is not UTF-8 and options out of range give errors. */
#include "check.h"

#define ONE tomlrs_new_integer(1)

static const char bad[] = "caf\xE9";

static void null_is_harmless_where_nothing_can_fail(void) {
    tomlrs_tree_free(NULL);
    tomlrs_value_free(NULL);
    tomlrs_document_free(NULL);
    tomlrs_node_free(NULL);
    tomlrs_walk_free(NULL);
    tomlrs_error_free(NULL);
    tomlrs_errors_free(NULL);
    tomlrs_string_free(NULL);
    CHECK(!tomlrs_errors_length(NULL) && !tomlrs_errors_at(NULL, 0));
    tomlrs_decode_options_init(NULL, 64);
    tomlrs_encode_options_init(NULL, 64);
    tomlrs_style_init(NULL, 64);
    CHECK(!tomlrs_root(NULL) && !tomlrs_get(NULL, NULL) && !tomlrs_get_n(NULL, NULL, 3));
    CHECK(!tomlrs_get_in(NULL, NULL) && !tomlrs_at(NULL, 0) && !tomlrs_key(NULL, NULL));
    CHECK(!tomlrs_length(NULL) && !tomlrs_copy(NULL) && !tomlrs_document_copy(NULL));
    CHECK(!tomlrs_walk_next(NULL) && !tomlrs_new_string(NULL) && !tomlrs_new_string_n(NULL, 1));
    CHECK(tomlrs_as_string(NULL, NULL, NULL) == TOMLRS_ERROR_NOT_FOUND);
    CHECK(tomlrs_as_bool(NULL, NULL) == TOMLRS_ERROR_NOT_FOUND);
    CHECK(tomlrs_as_datetime(NULL, NULL) == TOMLRS_ERROR_NOT_FOUND);
    CHECK_ERROR((error = tomlrs_tree_error(NULL, NULL, NULL)) != NULL, INVALID_OPTION);
}

static void null_is_an_error_elsewhere(tomlrs_value *table, tomlrs_document *document) {
    CHECK_NULL(tomlrs_decode(NULL, 5, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_decode_file(NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_encode(NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_encode_file(NULL, table, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_update(NULL, 0, table, NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_update("", 0, NULL, NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_update_file(NULL, table, NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_merge("", 0, NULL, table, NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_merge_file("a.toml", NULL, table, NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_check(NULL, 1, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_check_file(NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_decode_value(NULL, 1, NULL, &error), INVALID_OPTION);
    CHECK(tomlrs_tree_position(NULL, table, NULL, NULL) == TOMLRS_ERROR_INVALID_OPTION);

    CHECK_FAILS(tomlrs_set(NULL, "a", ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_set(table, NULL, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_set(table, "a", NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_set_n(table, NULL, 1, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_append(NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_set_in(table, NULL, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_append_in(table, NULL, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_insert_in(table, NULL, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_remove_in(NULL, "a", &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_styled(NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_new_datetime(NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_format_datetime(NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_parse_datetime(NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_format_path(NULL, 1, &error), INVALID_OPTION);

    CHECK_NULL(tomlrs_parse_document(NULL, 0, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_load(NULL, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_text(NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_dump(NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_walk(NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_node(document, NULL, &error), INVALID_OPTION);
    CHECK_NULL(tomlrs_document_get_in(NULL, "", &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_save(document, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_set_encode_options(NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_set_in(NULL, "a", ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_append_in(document, NULL, ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_insert_in(document, "a[0]", NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_remove_in(document, NULL, 0, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_rename_in(document, "a", NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_update(document, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_update_in(document, NULL, table, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_merge_in(document, "", NULL, table, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_set_in_at(document, "b", ONE, TOMLRS_AFTER, NULL, &error),
                INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_move_in(document, "a", NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_sort_in(NULL, "a", NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_copy_in(document, "b", NULL, "a", &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_copy_in(NULL, "b", document, "a", &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_comment_above(NULL, "a", NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_trailing_comment(document, NULL, NULL, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_set_comment_above(NULL, "a", "x", &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_set_trailing_comment(document, NULL, "x", &error), INVALID_OPTION);
}

static void text_must_be_utf8(tomlrs_value *table, tomlrs_document *document) {
    CHECK(!tomlrs_new_string(bad) && !tomlrs_new_string_n("\xC3\xA9", 1) &&
          !tomlrs_get(table, bad));
    CHECK_FAILS(tomlrs_set(table, bad, ONE, &error), ENCODING);
    CHECK_FAILS(tomlrs_set_n(table, SIZED("\xED\xA0\x80"), ONE, &error), ENCODING);
    CHECK_FAILS(tomlrs_document_set_in(document, bad, ONE, &error), ENCODING);
    CHECK_FAILS(tomlrs_document_rename_in(document, "a", bad, &error), ENCODING);
    CHECK_FAILS(tomlrs_document_set_comment_above(document, "a", bad, &error), ENCODING);
    CHECK_NULL(tomlrs_format_path(&(tomlrs_segment){SIZED(bad)}, 1, &error), ENCODING);
    tomlrs_style style = default_style();
    style.comment = bad;
    CHECK_NULL(tomlrs_styled(ONE, &style, &error), ENCODING);
}

static void a_length_of_minus_one_is_refused(tomlrs_value *table) {
    CHECK_NULL(tomlrs_decode("a = 1", SIZE_MAX, NULL, &error), TOO_LARGE);
    CHECK_FAILS(tomlrs_set_n(table, "a", SIZE_MAX, ONE, &error), TOO_LARGE);
    CHECK(!tomlrs_new_string_n("a", SIZE_MAX));
}

static void options_are_checked(tomlrs_value *table, tomlrs_document *document) {
    tomlrs_decode_options decoding = default_decode_options();
    decoding.version = 77;
    CHECK_NULL(tomlrs_decode("", 0, &decoding, &error), INVALID_OPTION);
    decoding = default_decode_options();
    decoding.at = "a";
    CHECK_NULL(tomlrs_parse_document(SIZED("[a]"), &decoding, &error), INVALID_OPTION);
    decoding.at = "a..";
    CHECK_NULL(tomlrs_decode("", 0, &decoding, &error), INVALID_PATH);
    CHECK_NULL(tomlrs_decode("", 0, &(tomlrs_decode_options){0}, &error), INVALID_OPTION);

    tomlrs_encode_options encoding = default_encode_options();
    encoding.newline = UINT32_MAX;
    CHECK_NULL(tomlrs_encode(table, &encoding, &error), INVALID_OPTION);
    encoding = default_encode_options();
    encoding.new_keys = 2;
    CHECK_NULL(tomlrs_encode(table, &encoding, &error), INVALID_OPTION);
    encoding = default_encode_options();
    encoding.indent = "b = 1\n";
    CHECK_NULL(tomlrs_encode(table, &encoding, &error), INVALID_OPTION);

    tomlrs_style style = default_style();
    style.base = 3;
    CHECK_NULL(tomlrs_styled(ONE, &style, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_remove_in(document, "a", 2, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_save_with(document, "a.toml", 2, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_document_move_in_at(document, "a", "b", 0, "a", &error), INVALID_OPTION);
}

static void options_of_a_later_header_work_until_a_new_one_is_set(void) {
    struct {
        tomlrs_decode_options known;
        size_t added;
    } later;
    tomlrs_decode_options_init(&later.known, sizeof later);
    tomlrs_tree *tree = tomlrs_decode("", 0, &later.known, NULL);
    CHECK(tree);
    tomlrs_tree_free(tree);
    later.added = 1;
    CHECK_NULL(tomlrs_decode("", 0, &later.known, &error), INVALID_OPTION);
    later.added = 0;
    later.known.reserved[0] = 1;
    CHECK_NULL(tomlrs_decode("", 0, &later.known, &error), INVALID_OPTION);
}

static void options_of_an_earlier_header_are_not_read_past_their_end(const tomlrs_value *table) {
    size_t size = 5 * sizeof(size_t) + 16;
    tomlrs_encode_options options;
    memset(&options, 0xFF, sizeof options);
    tomlrs_encode_options_init(&options, size);
    CHECK(options.on_conflict == 0xFF);
    CHECK_OWNED(tomlrs_encode(table, &options, NULL), "a = []\n");
}

static void borrowed_values_are_not_taken(tomlrs_value *table) {
    tomlrs_tree *tree = tree_of("a = 1");
    tomlrs_value *root = (tomlrs_value *)tomlrs_root(tree);
    tomlrs_value *child = (tomlrs_value *)tomlrs_get(table, "a");
    CHECK_FAILS(tomlrs_set(table, "b", root, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_set(root, "b", ONE, &error), INVALID_OPTION);
    CHECK_FAILS(tomlrs_append(child, ONE, &error), INVALID_OPTION);
    tomlrs_value_free(root);
    tomlrs_value_free(child);
    tomlrs_tree_free(tree);
}

void test_misuse(void) {
    tomlrs_document *document = document_of("a = []\n");
    tomlrs_value *table = tomlrs_document_get_in(document, "", NULL);
    null_is_harmless_where_nothing_can_fail();
    null_is_an_error_elsewhere(table, document);
    text_must_be_utf8(table, document);
    a_length_of_minus_one_is_refused(table);
    options_are_checked(table, document);
    options_of_a_later_header_work_until_a_new_one_is_set();
    options_of_an_earlier_header_are_not_read_past_their_end(table);
    borrowed_values_are_not_taken(table);
    CHECK_OWNED(tomlrs_document_text(document, NULL), "a = []\n");
    CHECK_OWNED(tomlrs_encode(table, NULL, NULL), "a = []\n");
    tomlrs_value_free(table);
    tomlrs_document_free(document);
}
