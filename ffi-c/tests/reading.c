/* Looking into a decoded tree. */
#include "check.h"

static const char sample[] = "name = 'kettle'\n"
                             "\"a.b\" = \"x\\u0000y\"\n"
                             "[server]\n"
                             "ports = [80, 443]\n"
                             "\"caf\xC3\xA9\" = { load = 0.5, up = true }\n"
                             "[[job]]\n"
                             "at = 1979-05-27T07:32:00.25-08:00\n";

static void look_ups_chain(const tomlrs_value *root) {
    const tomlrs_value *port = tomlrs_at(tomlrs_get(tomlrs_get(root, "server"), "ports"), 1);
    CHECK(port && port == tomlrs_get_in(root, "server.ports[1]"));
    CHECK(tomlrs_get_in(root, "") == root);
    CHECK(tomlrs_get(root, "a.b") && tomlrs_get(root, "a.b") == tomlrs_get_in(root, "'a.b'"));
    CHECK(tomlrs_get_n(root, "names", 4) == tomlrs_get(root, "name"));
    CHECK(!tomlrs_at(tomlrs_get(tomlrs_get(root, "client"), "ports"), 0));
    const char *nowhere[] = {"a.b",      "server[0]", "server.ports[2]", "server.ports.x", "name.x",
                             "server..", "\xFF"};
    for (size_t i = 0; i < COUNT(nowhere); i++) CHECK(!tomlrs_get_in(root, nowhere[i]));
    CHECK(!tomlrs_get(tomlrs_get_in(root, "server.ports"), ""));
}

static void getters_tell_missing_from_wrong(const tomlrs_value *root) {
    int64_t port = 7;
    CHECK(tomlrs_as_integer(tomlrs_get(root, "port"), &port) == TOMLRS_ERROR_NOT_FOUND);
    CHECK(tomlrs_as_integer(tomlrs_get(root, "name"), &port) == TOMLRS_ERROR_WRONG_TYPE);
    CHECK(port == 7);
    CHECK(!tomlrs_as_integer(tomlrs_get_in(root, "server.ports[0]"), &port) && port == 80);
    CHECK(tomlrs_as_float(tomlrs_get_in(root, "server.ports[0]"), NULL) == TOMLRS_ERROR_WRONG_TYPE);
    CHECK(tomlrs_kind_of(tomlrs_get(root, "port")) == TOMLRS_KIND_MISSING);

    const char *text = "default";
    size_t length = 0;
    CHECK(tomlrs_as_string(root, &text, &length) == TOMLRS_ERROR_WRONG_TYPE && length == 0);
    CHECK_TEXT(text, "default");
    CHECK(!tomlrs_as_string(tomlrs_get(root, "a.b"), &text, &length) && length == 3);
    CHECK(memcmp(text, "x\0y", 4) == 0);

    tomlrs_datetime when;
    CHECK_OK(tomlrs_as_datetime(tomlrs_get_in(root, "job[0].at"), &when));
    CHECK(when.year == 1979 && when.nanosecond == 250000000 && when.offset_minutes == -480);
}

static void entries_keep_the_order_of_the_file(const tomlrs_value *root) {
    const char *keys[] = {"name", "a.b", "server", "job"};
    CHECK(tomlrs_length(root) == COUNT(keys) && !tomlrs_at(root, COUNT(keys)));
    for (size_t i = 0; i < COUNT(keys); i++)
        CHECK_TEXT(tomlrs_key(tomlrs_at(root, i), NULL), keys[i]);
    CHECK(!tomlrs_key(root, NULL) && tomlrs_length(tomlrs_at(root, 0)) == 0);
}

static bool spans(tomlrs_span span, const char *text, size_t line, size_t column) {
    return span.end - span.start == strlen(text) &&
           !strncmp(sample + span.start, text, strlen(text)) && span.line == line &&
           span.column == column;
}

static void values_have_positions(const tomlrs_tree *tree) {
    const tomlrs_value *root = tomlrs_root(tree);
    const tomlrs_value *load = tomlrs_get_in(root, "server.'caf\xC3\xA9'.load");
    tomlrs_span span, key;
    CHECK_OK(tomlrs_tree_position(tree, load, &span, &key));
    CHECK(spans(span, "0.5", 5, 19) && spans(key, "load", 5, 12));
    CHECK_OK(tomlrs_tree_position(tree, tomlrs_get(root, "a.b"), &span, &key));
    CHECK(spans(span, "\"x\\u0000y\"", 2, 9) && spans(key, "\"a.b\"", 2, 1));
    CHECK_OK(tomlrs_tree_position(tree, tomlrs_get_in(root, "job[0]"), &span, &key));
    CHECK(spans(span, "[[job]]", 6, 1) && key.line == 0);
    CHECK(tomlrs_tree_position(tree, NULL, &span, NULL) == TOMLRS_ERROR_NOT_FOUND);

    tomlrs_error *error = tomlrs_tree_error(tree, tomlrs_get_in(root, "server.ports[1]"), "taken");
    CHECK(error->kind == TOMLRS_ERROR_INVALID_VALUE && spans(error->span, "443", 4, 14));
    CHECK_TEXT(error->path, "server.ports[1]");
    CHECK(strstr(error->text, "taken") && strstr(error->text, "ports = [80, 443]"));
    tomlrs_error_free(error);

    tomlrs_value *stranger = tomlrs_copy(load);
    CHECK(tomlrs_tree_position(tree, stranger, &span, NULL) == TOMLRS_ERROR_INVALID_OPTION);
    error = tomlrs_tree_error(tree, stranger, "odd");
    CHECK(error->line == 0 && strcmp(error->text, "odd") == 0);
    tomlrs_error_free(error);
    tomlrs_value_free(stranger);
}

static void one_table_keeps_its_positions(void) {
    tomlrs_decode_options options = default_decode_options();
    char *at = strdup("server");
    options.at = at;
    tomlrs_tree *tree = tomlrs_decode(SIZED(sample), &options, NULL);
    free(at);
    tomlrs_span span;
    CHECK_OK(tomlrs_tree_position(tree, tomlrs_get(tomlrs_root(tree), "ports"), &span, NULL));
    CHECK(spans(span, "[80, 443]", 4, 9));
    tomlrs_tree_free(tree);
}

static void wide_tables_find_every_key(void) {
    enum { KEYS = 300 };
    char text[KEYS * 16], *end = text, key[16];
    for (int i = 0; i < KEYS; i++) end += sprintf(end, "k%d=%d\n", i, i);
    tomlrs_tree *tree = tree_of(text);
    for (int i = 0; i < KEYS; i++) {
        int64_t found = -1;
        sprintf(key, "k%d", i);
        CHECK(!tomlrs_as_integer(tomlrs_get(tomlrs_root(tree), key), &found) && found == i);
    }
    CHECK(!tomlrs_get(tomlrs_root(tree), "k300"));
    tomlrs_tree_free(tree);
}

static void a_number_is_an_integer_or_a_float(void) {
    tomlrs_tree *tree = tree_of("whole = 5\npart = 0.5\ntext = '5'\n");
    double number = 30;
    CHECK(tomlrs_as_number(tomlrs_get(tomlrs_root(tree), "text"), &number) ==
          TOMLRS_ERROR_WRONG_TYPE);
    CHECK(tomlrs_as_number(NULL, &number) == TOMLRS_ERROR_NOT_FOUND && number == 30);
    CHECK(!tomlrs_as_number(tomlrs_get(tomlrs_root(tree), "whole"), &number) && number == 5);
    CHECK(!tomlrs_as_number(tomlrs_get(tomlrs_root(tree), "part"), &number) && number == 0.5);
    tomlrs_tree_free(tree);
}

static void one_value_can_be_decoded_and_set(void) {
    tomlrs_value *table = tomlrs_new_table();
    CHECK_OK(tomlrs_set(table, "a", tomlrs_decode_value(SIZED("[1, 'x']"), NULL, NULL), NULL));
    CHECK_OK(tomlrs_set(table, "b", tomlrs_decode_value("07:30:00 rest", 8, NULL, NULL), NULL));
    CHECK_OWNED(tomlrs_encode(table, NULL, NULL), "a = [1, \"x\"]\nb = 07:30:00\n");
    CHECK_ERROR(!tomlrs_decode_value(SIZED("[1, x]"), NULL, &error) && error->column == 5, SYNTAX);
    tomlrs_value_free(table);
}

void test_reading(void) {
    a_number_is_an_integer_or_a_float();
    one_value_can_be_decoded_and_set();
    char *text = strdup(sample);
    tomlrs_tree *tree = tree_of(text);
    free(text);
    look_ups_chain(tomlrs_root(tree));
    getters_tell_missing_from_wrong(tomlrs_root(tree));
    entries_keep_the_order_of_the_file(tomlrs_root(tree));
    values_have_positions(tree);
    tomlrs_tree_free(tree);
    one_table_keeps_its_positions();
    wide_tables_find_every_key();
    CHECK_TEXT(tomlrs_version(), TOMLRS_VERSION);
}
