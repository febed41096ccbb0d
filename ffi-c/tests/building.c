/* Making and changing values. */
#include "check.h"

#define ONE tomlrs_new_integer(1)

static void paths_change_a_copy_and_not_its_tree(void) {
    tomlrs_tree *tree = tree_of("a = 0\nlist = [2, 4]\nb = 0\n");
    tomlrs_value *copy = tomlrs_copy(tomlrs_root(tree));
    CHECK_OK(tomlrs_set(copy, "a", tomlrs_new_string("first"), NULL));
    CHECK_OK(tomlrs_set(copy, "x.y", tomlrs_new_bool(true), NULL));
    CHECK_OK(tomlrs_set_in(copy, "new.deep.key", tomlrs_new_float(1), NULL));
    CHECK_OK(tomlrs_set_in(copy, "list[1]", tomlrs_new_integer(3), NULL));
    CHECK_OK(tomlrs_insert_in(copy, "list[0]", ONE, NULL));
    CHECK_OK(tomlrs_append_in(copy, "list", tomlrs_new_array(), NULL));
    CHECK_OK(tomlrs_remove_in(copy, "list[1]", NULL));
    CHECK_OK(tomlrs_remove_in(copy, "b", NULL));
    CHECK_OWNED(tomlrs_encode(tomlrs_root(tree), NULL, NULL), "a = 0\nlist = [2, 4]\nb = 0\n");
    tomlrs_tree_free(tree);
    CHECK_OWNED(tomlrs_encode(copy, NULL, NULL),
                "a = \"first\"\nlist = [1, 3, []]\n\"x.y\" = true\n\n[new.deep]\nkey = 1.0\n");
    tomlrs_value_free(copy);
}

static void a_failed_change_leaves_no_trace(void) {
    tomlrs_tree *tree = tree_of("a = 0\nlist = [2]\n");
    tomlrs_value *copy = tomlrs_copy(tomlrs_root(tree));
    CHECK_FAILS(tomlrs_set_in(copy, "a.b", ONE, &error), WRONG_TYPE);
    CHECK_FAILS(tomlrs_set_in(copy, "new.list[0]", ONE, &error), NOT_FOUND);
    CHECK_FAILS(tomlrs_set_in(copy, "list[1]", ONE, &error), NOT_FOUND);
    CHECK_FAILS(tomlrs_set_in(copy, "", ONE, &error), INVALID_PATH);
    CHECK_FAILS(tomlrs_set_in(copy, "a b", ONE, &error), INVALID_PATH);
    CHECK_FAILS(tomlrs_insert_in(copy, "list[2]", ONE, &error), NOT_FOUND);
    CHECK_FAILS(tomlrs_insert_in(copy, "list", ONE, &error), INVALID_PATH);
    CHECK_FAILS(tomlrs_append(copy, ONE, &error), WRONG_TYPE);
    CHECK_FAILS(tomlrs_append_in(copy, "none", ONE, &error), NOT_FOUND);
    CHECK_FAILS(tomlrs_remove_in(copy, "none.deeper", &error), NOT_FOUND);
    CHECK_FAILS(tomlrs_remove_in(copy, "", &error), INVALID_PATH);
    CHECK_OWNED(tomlrs_encode(copy, NULL, NULL), "a = 0\nlist = [2]\n");
    tomlrs_value_free(copy);
    tomlrs_tree_free(tree);
}

static void wide_tables_survive_removals(void) {
    enum { KEYS = 200 };
    char key[16];
    tomlrs_value *table = tomlrs_new_table();
    for (int i = 0; i < KEYS; i++) {
        sprintf(key, "k%d", i);
        CHECK_OK(tomlrs_set(table, key, tomlrs_new_integer(i), NULL));
    }
    for (int i = 0; i < KEYS; i += 3) {
        sprintf(key, "k%d", i);
        CHECK_OK(tomlrs_remove_in(table, key, NULL));
    }
    for (int i = 0; i < KEYS; i++) {
        int64_t found = -1;
        sprintf(key, "k%d", i);
        tomlrs_as_integer(tomlrs_get(table, key), &found);
        CHECK(found == (i % 3 ? i : -1));
    }
    tomlrs_value_free(table);
}

static void dates_are_checked(void) {
    tomlrs_datetime when;
    CHECK_OK(tomlrs_parse_datetime("2024-02-29 23:59:60.125+05:45", &when, NULL));
    CHECK(when.has_offset && when.offset_minutes == 345 && when.second == 60);
    CHECK_OWNED(tomlrs_format_datetime(&when, NULL), "2024-02-29T23:59:60.125+05:45");
    CHECK_FAILS(tomlrs_parse_datetime("2023-02-29", &when, &error), INVALID_DATETIME);
    const tomlrs_datetime impossible[] = {
        {.has_date = false},
        {.has_date = true, .year = 2023, .month = 2, .day = 29},
        {.has_date = true, .year = 65536 + 2023, .month = 1, .day = 1},
        {.has_date = true, .year = 2023, .month = 257, .day = 1},
        {.has_time = true, .hour = -1},
        {.has_time = true, .nanosecond = 1000000000},
        {.has_time = true, .has_offset = true},
        {true, true, true, .year = 2023, .month = 1, .day = 1, .offset_minutes = 24 * 60},
        {true, true, true, .year = 2023, .month = 1, .day = 1, .offset_minutes = -32768},
    };
    for (size_t i = 0; i < COUNT(impossible); i++) {
        CHECK_NULL(tomlrs_new_datetime(&impossible[i], &error), INVALID_DATETIME);
    }
}

static void a_copy_keeps_styles(void) {
    tomlrs_style style = default_style();
    style.base = 16;
    style.comment = "Bits.";
    tomlrs_value *table = tomlrs_new_table();
    CHECK_OK(tomlrs_set(table, "mask", tomlrs_styled(tomlrs_new_integer(255), &style, NULL), NULL));
    tomlrs_value *copy = tomlrs_copy(table);
    tomlrs_value_free(table);
    CHECK_OWNED(tomlrs_encode(copy, NULL, NULL), "# Bits.\nmask = 0xFF\n");
    tomlrs_value_free(copy);
}

static void paths_quote_their_keys(void) {
    const tomlrs_segment segments[] = {{SIZED("tool")}, {SIZED("a.b")}, {NULL, 2}, {SIZED("\0")}};
    CHECK_OWNED(tomlrs_format_path(segments, COUNT(segments), NULL), "tool.\"a.b\"[2].\"\\u0000\"");
    CHECK_OWNED(tomlrs_format_path(NULL, 0, NULL), "");
}

static void a_float_has_no_noise(void) {
    tomlrs_value *table = tomlrs_new_table();
    CHECK_OK(tomlrs_set(table, "gain", tomlrs_new_float32(0.1f), NULL));
    CHECK_OWNED(tomlrs_encode(table, NULL, NULL), "gain = 0.1\n");
    CHECK_OWNED(tomlrs_update(SIZED("gain = 1e-1\n"), table, NULL, NULL, NULL), "gain = 1e-1\n");
    tomlrs_value_free(table);
}

static void a_raw_value_keeps_its_spelling_until_it_changes(void) {
    tomlrs_style noted = default_style();
    noted.trailing_comment = "as for chmod";
    tomlrs_value *table = tomlrs_new_table();
    tomlrs_value *mode = tomlrs_styled(tomlrs_new_raw("0o6_44", NULL), &noted, NULL);
    CHECK_OK(tomlrs_set(table, "mode", mode, NULL));
    CHECK_OK(tomlrs_set(table, "ports", tomlrs_new_raw("[ 80,443 ]", NULL), NULL));
    CHECK(tomlrs_length(tomlrs_get(table, "ports")) == 2);
    CHECK_OWNED(tomlrs_encode(table, NULL, NULL),
                "mode = 0o6_44 # as for chmod\nports = [ 80,443 ]\n");
    CHECK_OK(tomlrs_remove_in(table, "ports[0]", NULL));
    CHECK_OWNED(tomlrs_encode(table, NULL, NULL), "mode = 0o6_44 # as for chmod\nports = [443]\n");
    tomlrs_value_free(table);
}

void test_building(void) {
    a_raw_value_keeps_its_spelling_until_it_changes();
    a_float_has_no_noise();
    paths_change_a_copy_and_not_its_tree();
    a_failed_change_leaves_no_trace();
    wide_tables_survive_removals();
    dates_are_checked();
    a_copy_keeps_styles();
    paths_quote_their_keys();
}
