/* Input that is too deep is refused, and the deepest that is allowed fits a small stack. */
#include "check.h"
#include <pthread.h>

enum { MILLION = 1000000, CEILING = 512, SMALL_STACK = 256 * 1024 };

static void endless_nesting_is_refused(void) {
    const char *shapes[][3] = {
        {"a = ", "[", ""}, {"a = ", "{a=", ""}, {"", "a.", "a = 1"},
        {"[", "a.", "a]"}, {"[[", "a.", "a]]"},
    };
    tomlrs_decode_options unlimited = default_decode_options();
    unlimited.max_depth = SIZE_MAX;
    for (size_t i = 0; i < COUNT(shapes); i++) {
        char *text = repeated(shapes[i][0], shapes[i][1], MILLION, shapes[i][2]);
        size_t length = strlen(text);
        CHECK_NULL(tomlrs_decode(text, length, NULL, &error), TOO_DEEP);
        CHECK_NULL(tomlrs_decode(text, length, &unlimited, &error), TOO_DEEP);
        CHECK_NULL(tomlrs_parse_document(text, length, &unlimited, &error), TOO_DEEP);
        free(text);
    }
}

static tomlrs_value *nested_arrays(size_t count) {
    tomlrs_value *value = tomlrs_new_array();
    for (size_t i = 1; i < count; i++) {
        tomlrs_value *outer = tomlrs_new_array();
        CHECK_OK(tomlrs_append(outer, value, NULL));
        value = outer;
    }
    return value;
}

static void deep_values_and_paths_are_refused(void) {
    tomlrs_document *document = document_of("a = 1\n");
    tomlrs_value *table = tomlrs_new_table();
    char *path = repeated("", "b.", MILLION, "b");
    CHECK_FAILS(tomlrs_document_set_in(document, path, tomlrs_new_table(), &error), TOO_DEEP);
    CHECK_FAILS(tomlrs_set_in(table, path, tomlrs_new_table(), &error), TOO_DEEP);
    CHECK(!tomlrs_get_in(table, path));
    free(path);

    CHECK_FAILS(tomlrs_set(table, "a", table, &error), CYCLE);
    CHECK_FAILS(tomlrs_set(table, "a", nested_arrays(CEILING + 1), &error), TOO_DEEP);
    CHECK_OK(tomlrs_set(table, "a", nested_arrays(CEILING), NULL));
    CHECK_NULL(tomlrs_encode(table, NULL, &error), TOO_DEEP);
    CHECK_NULL(tomlrs_update("", 0, table, NULL, NULL, &error), TOO_DEEP);
    CHECK_FAILS(tomlrs_document_update(document, table, &error), TOO_DEEP);
    CHECK_FAILS(tomlrs_document_set_in(document, "a", nested_arrays(129), &error), TOO_DEEP);
    CHECK_OWNED(tomlrs_document_text(document, NULL), "a = 1\n");
    tomlrs_value_free(table);
    tomlrs_document_free(document);
}

static void the_deepest_text_works(const char *opening, const char *closing) {
    tomlrs_decode_options decoding = default_decode_options();
    tomlrs_encode_options encoding = default_encode_options();
    decoding.max_depth = encoding.max_depth = SIZE_MAX;
    char *start = repeated("a = ", opening, CEILING - 1, "1");
    char *text = repeated(start, closing, CEILING - 1, "\n");
    tomlrs_tree *tree = tomlrs_decode(text, strlen(text), &decoding, NULL);
    tomlrs_value *copy = tomlrs_copy(tomlrs_root(tree));
    CHECK_OK(tomlrs_tree_position(tree, tomlrs_root(tree), NULL, NULL));
    CHECK_OWNED(tomlrs_update(text, strlen(text), copy, &decoding, &encoding, NULL), text);
    tomlrs_document *document = tomlrs_parse_document(text, strlen(text), &decoding, NULL);
    tomlrs_value *data = tomlrs_document_get_in(document, "", NULL);
    char *made[] = {tomlrs_encode(data, &encoding, NULL), tomlrs_document_dump(document, NULL),
                    tomlrs_update("", 0, copy, &decoding, &encoding, NULL)};
    for (size_t i = 0; i < COUNT(made); i++) {
        CHECK(made[i]);
        tomlrs_string_free(made[i]);
    }
    CHECK_OK(tomlrs_document_remove_in(document, "a", 0, NULL));
    tomlrs_value_free(data);
    tomlrs_document_free(document);
    tomlrs_value_free(copy);
    tomlrs_tree_free(tree);
    free(text);
    free(start);
}

/* An edit has a way of its own to write, move and change each form of table. */
static void the_deepest_table_is_written_in_any_form(bool dotted, bool is_inline) {
    tomlrs_decode_options decoding = default_decode_options();
    decoding.max_depth = SIZE_MAX;
    tomlrs_style style = default_style();
    style.dotted = dotted, style.is_inline = is_inline;
    tomlrs_value *table = tomlrs_new_table();
    char *path = repeated("", "a.", CEILING - 2, "a");
    CHECK_OK(tomlrs_set_in(table, path, tomlrs_new_integer(1), NULL));
    tomlrs_document *document = tomlrs_parse_document("", 0, &decoding, NULL);
    CHECK_OK(tomlrs_document_set_in(document, "b", tomlrs_styled(table, &style, NULL), NULL));
    CHECK_OK(tomlrs_document_copy_in(document, "c", document, "b", NULL));
    CHECK_OK(tomlrs_document_move_in(document, "b", "d", NULL));
    CHECK_OK(tomlrs_document_copy_in(document, "c", document, "d", NULL));
    for (int form = 0; form < 3; form++) {
        style.is_inline = form == 0, style.dotted = form == 1, style.section = form == 2;
        tomlrs_value *same =
            tomlrs_styled(tomlrs_document_get_in(document, "c", NULL), &style, NULL);
        CHECK_OK(tomlrs_document_set_in(document, "d", same, NULL));
    }
    CHECK_OK(tomlrs_document_set_in(document, "e", tomlrs_new_array(), NULL));
    CHECK_OK(tomlrs_document_move_in(document, "c.a", "e[0]", NULL));
    CHECK_OK(tomlrs_document_append_in(document, "e",
                                       tomlrs_document_get_in(document, "e[0]", NULL), NULL));
    CHECK_OK(tomlrs_document_sort_in(document, "e", NULL, NULL, NULL));
    CHECK_OK(tomlrs_document_sort_in(document, "", NULL, NULL, NULL));
    tomlrs_value *moved = tomlrs_document_get_in(document, "d", NULL);
    CHECK(tomlrs_get_in(moved, path));
    tomlrs_value_free(moved);
    tomlrs_document_free(document);
    free(path);
}

static void *run(void *unused) {
    endless_nesting_is_refused();
    deep_values_and_paths_are_refused();
    the_deepest_text_works("[", "]");
    the_deepest_text_works("{a=", "}");
    the_deepest_table_is_written_in_any_form(false, false);
    the_deepest_table_is_written_in_any_form(true, false);
    the_deepest_table_is_written_in_any_form(false, true);
    return unused;
}

void test_limits(void) {
    pthread_attr_t small;
    pthread_t thread;
    CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, SMALL_STACK) &&
          !pthread_create(&thread, &small, run, NULL) && !pthread_join(thread, NULL));
    pthread_attr_destroy(&small);
}
