/* Loading and saving, in the current folder. */
#include "check.h"
#include <errno.h>

static void values_go_to_files_and_back(void) {
    const char *file = "port.toml";
    write_whole(file, "port = 80 # plain\r\n");
    tomlrs_tree *tree = tomlrs_decode_file(file, NULL, NULL);
    tomlrs_value *data = tomlrs_copy(tomlrs_root(tree));
    CHECK_OK(tomlrs_set(data, "port", tomlrs_new_integer(81), NULL));
    CHECK_OK(tomlrs_update_file(file, data, NULL, NULL, NULL));
    CHECK_FILE(file, "port = 81 # plain\r\n");
    CHECK_OK(tomlrs_encode_file(file, data, NULL, NULL));
    CHECK_FILE(file, "port = 81\n");

    CHECK_OK(tomlrs_set(data, "gap", tomlrs_new_null(), NULL));
    CHECK_FAILS(tomlrs_encode_file(file, data, NULL, &error), UNSUPPORTED_VALUE);
    CHECK_FAILS(tomlrs_update_file(file, data, NULL, NULL, &error), UNSUPPORTED_VALUE);
    CHECK_FILE(file, "port = 81\n");
    tomlrs_value_free(data);
    tomlrs_tree_free(tree);
}

static void a_merge_keeps_what_another_writer_did(void) {
    write_whole("both.toml", "[oven]\nheat = 180\nfan = false\n");
    tomlrs_decode_options oven = default_decode_options();
    oven.at = "oven";
    tomlrs_tree *base = tomlrs_decode_file("both.toml", &oven, NULL);
    tomlrs_value *data = tomlrs_copy(tomlrs_root(base));
    CHECK_OK(tomlrs_set(data, "heat", tomlrs_new_integer(200), NULL));
    write_whole("both.toml", "[oven]\nheat = 180\nfan = true\n[hob]\n");
    CHECK_OK(tomlrs_merge_file("both.toml", tomlrs_root(base), data, &oven, NULL, NULL));
    CHECK_FILE("both.toml", "[oven]\nheat = 200\nfan = true\n[hob]\n");
    CHECK_OK(tomlrs_update_file("both.toml", data, &oven, NULL, NULL));
    CHECK_FILE("both.toml", "[oven]\nheat = 200\nfan = false\n[hob]\n");
    tomlrs_value_free(data);
    tomlrs_tree_free(base);
}

static void an_update_can_make_its_file_and_tells_whether_it_wrote(void) {
    remove("made.toml");
    tomlrs_tree *base = tree_of("heat = 180"), *mine = tree_of("heat = 200");
    const tomlrs_value *old = tomlrs_root(base), *table = tomlrs_root(mine);
    bool wrote = false;
    CHECK(!tomlrs_update_file_with("made.toml", NULL, old, NULL, NULL, 0, &wrote, NULL) && wrote);
    CHECK(!tomlrs_update_file_with("made.toml", NULL, old, NULL, NULL, 0, &wrote, NULL) && !wrote);
    CHECK_FILE("made.toml", "heat = 180\n");

    write_whole("made.toml", "heat = 220\n");
    tomlrs_encode_options options = default_encode_options();
    options.on_conflict = TOMLRS_ON_CONFLICT_FAIL;
    tomlrs_error *clash = NULL;
    CHECK(tomlrs_merge_file("made.toml", old, table, NULL, &options, &clash) ==
          TOMLRS_ERROR_CONFLICT);
    CHECK(clash && !strcmp(clash->paths[0], "heat") && !clash->paths[1]);
    tomlrs_error_free(clash);
    options.on_conflict = TOMLRS_ON_CONFLICT_KEEP;
    CHECK_OK(tomlrs_merge_file("made.toml", old, table, NULL, &options, NULL));
    CHECK_FILE("made.toml", "heat = 220\n");
    options.on_conflict = 3;
    CHECK_FAILS(tomlrs_merge_file("made.toml", old, table, NULL, &options, &error), INVALID_OPTION);
    tomlrs_tree_free(mine);
    tomlrs_tree_free(base);
}

static void a_save_can_refuse_a_changed_file(void) {
    write_whole("race.toml", "a = 1\n");
    tomlrs_document *first = tomlrs_document_load("race.toml", NULL, NULL);
    tomlrs_document *second = tomlrs_document_copy(first);
    for (int a = 2; a <= 3; a++) {
        CHECK_OK(tomlrs_document_set_in(first, "a", tomlrs_new_integer(a), NULL));
        CHECK_OK(tomlrs_document_save_with(first, "race.toml", TOMLRS_IF_UNCHANGED, NULL));
    }
    CHECK_FAILS(tomlrs_document_save_with(second, "race.toml", TOMLRS_IF_UNCHANGED, &error),
                CHANGED);
    CHECK_FILE("race.toml", "a = 3\n");
    CHECK_OK(tomlrs_document_save_with(second, "race.toml", 0, NULL));
    CHECK_FILE("race.toml", "a = 1\n");
    tomlrs_document_free(first);
    tomlrs_document_free(second);
}

static void faults_in_the_text_name_the_file(void) {
    write_whole("good.toml", "a = 1\n");
    write_whole("bad.toml", "a = x\nb = y\n");
    tomlrs_tree *tree = tomlrs_decode_file("good.toml", NULL, NULL);
    tomlrs_error *errors[4] = {tomlrs_tree_error(tree, tomlrs_get(tomlrs_root(tree), "a"), "no")};
    tomlrs_decode_file("bad.toml", NULL, &errors[1]);
    tomlrs_document_load("bad.toml", NULL, &errors[2]);
    tomlrs_update_file("bad.toml", tomlrs_root(tree), NULL, NULL, &errors[3]);
    for (size_t i = 0; i < COUNT(errors); i++) {
        CHECK_TEXT(errors[i]->file, i ? "bad.toml" : "good.toml");
        CHECK(strstr(errors[i]->text, errors[i]->file) == errors[i]->text && errors[i]->line == 1);
        tomlrs_error_free(errors[i]);
    }
    tomlrs_errors *all = tomlrs_check_file("bad.toml", NULL, NULL);
    CHECK(tomlrs_errors_length(all) == 2 && !strcmp(tomlrs_errors_at(all, 1)->file, "bad.toml"));
    CHECK_NULL(tomlrs_check_file("absent.toml", NULL, &error), IO);
    tomlrs_errors_free(all);
    tomlrs_tree_free(tree);
}

static void failures_name_the_file_and_the_cause(void) {
    tomlrs_error *missing = NULL;
    CHECK(!tomlrs_decode_file("absent.toml", NULL, &missing));
    CHECK(missing->kind == TOMLRS_ERROR_IO && missing->os_error == ENOENT && missing->line == 0);
    CHECK(strstr(missing->text, "absent.toml"));
    tomlrs_error_free(missing);
    tomlrs_value *table = tomlrs_new_table();
    CHECK_NULL(tomlrs_document_load(".", NULL, &error), IO);
    CHECK(tomlrs_encode_file("absent/new.toml", table, NULL, &missing) &&
          missing->os_error == ENOENT);
    tomlrs_error_free(missing);
    CHECK_FAILS(tomlrs_update_file("absent.toml", table, NULL, NULL, &error), IO);
    write_whole("bad.toml", "a = 1\na = 2\n");
    CHECK_NULL(tomlrs_decode_file("bad.toml", NULL, &error), DUPLICATE_KEY);
    CHECK_FAILS(tomlrs_update_file("bad.toml", table, NULL, NULL, &error), DUPLICATE_KEY);
    CHECK_FILE("bad.toml", "a = 1\na = 2\n");
    tomlrs_value_free(table);
}

void test_files(void) {
    values_go_to_files_and_back();
    a_merge_keeps_what_another_writer_did();
    an_update_can_make_its_file_and_tells_whether_it_wrote();
    a_save_can_refuse_a_changed_file();
    faults_in_the_text_name_the_file();
    failures_name_the_file_and_the_cause();
}
