/* Loading and saving, in the current folder. */
#include "check.h"
#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void check_content(const char *file, const char *expected) {
    char *text = read_whole(file, NULL);
    CHECK_TEXT(text, expected);
    free(text);
}

static void values_go_to_files_and_back(void) {
    /* File names are bytes, and need not be UTF-8. */
    const char *file = "caf\xE9.toml";
    write_whole(file, "port = 80 # plain\r\n");
    tomlrs_tree *tree = tomlrs_decode_file(file, NULL, NULL);
    tomlrs_value *data = tomlrs_copy(tomlrs_root(tree));
    struct stat before, after;
    CHECK(stat(file, &before) == 0);
    CHECK_OK(tomlrs_update_file(file, data, NULL, NULL, NULL));
    CHECK(stat(file, &after) == 0 && after.st_ino == before.st_ino);

    CHECK_OK(tomlrs_set(data, "port", tomlrs_new_integer(81), NULL));
    CHECK_OK(tomlrs_update_file(file, data, NULL, NULL, NULL));
    check_content(file, "port = 81 # plain\r\n");
    CHECK_OK(tomlrs_encode_file(file, data, NULL, NULL));
    check_content(file, "port = 81\n");

    CHECK_OK(tomlrs_set(data, "gap", tomlrs_new_null(), NULL));
    CHECK_FAILS(tomlrs_encode_file(file, data, NULL, &error), UNSUPPORTED_VALUE);
    CHECK_FAILS(tomlrs_update_file(file, data, NULL, NULL, &error), UNSUPPORTED_VALUE);
    check_content(file, "port = 81\n");
    tomlrs_value_free(data);
    tomlrs_tree_free(tree);
}

static void saving_keeps_permissions_and_links(void) {
    write_whole("real.toml", "a = 1\n");
    remove("link.toml");
    CHECK(chmod("real.toml", 0640) == 0 && symlink("real.toml", "link.toml") == 0);
    tomlrs_document *document = tomlrs_document_load("link.toml", NULL, NULL);
    CHECK_OK(tomlrs_document_set_in(document, "a", tomlrs_new_integer(2), NULL));
    CHECK_OK(tomlrs_document_save(document, "link.toml", NULL));
    struct stat status;
    CHECK(lstat("link.toml", &status) == 0 && S_ISLNK(status.st_mode));
    CHECK(stat("real.toml", &status) == 0 && (status.st_mode & 0777) == 0640);
    check_content("real.toml", "a = 2\n");
    tomlrs_document_free(document);
}

static void a_save_that_fails_midway_leaves_the_old_file(void) {
    write_whole("kept.toml", "a = 1\n");
    char *large = repeated("a = '", "x", 10000, "'\n");
    tomlrs_document *document = document_of(large);
    struct rlimit old, small;
    CHECK(getrlimit(RLIMIT_FSIZE, &old) == 0);
    small = (struct rlimit){4096, old.rlim_max};
    signal(SIGXFSZ, SIG_IGN);
    tomlrs_error *error = NULL;
    CHECK(setrlimit(RLIMIT_FSIZE, &small) == 0);
    tomlrs_status status = tomlrs_document_save(document, "kept.toml", &error);
    CHECK(setrlimit(RLIMIT_FSIZE, &old) == 0);
    CHECK(status == TOMLRS_ERROR_IO && error->os_error == EFBIG);
    check_content("kept.toml", "a = 1\n");
    glob_t leftovers;
    CHECK(glob(".[!.]*", 0, NULL, &leftovers) == GLOB_NOMATCH);
    globfree(&leftovers);
    tomlrs_error_free(error);
    tomlrs_document_free(document);
    free(large);
}

static void failures_name_the_file_and_the_cause(void) {
    tomlrs_error *missing = NULL;
    CHECK(!tomlrs_decode_file("absent.toml", NULL, &missing));
    CHECK(missing->kind == TOMLRS_ERROR_IO && missing->os_error == ENOENT && missing->line == 0);
    CHECK(strstr(missing->text, "absent.toml"));
    tomlrs_error_free(missing);
    tomlrs_value *table = tomlrs_new_table();
    CHECK_NULL(tomlrs_document_load(".", NULL, &error), IO);
    CHECK_FAILS(tomlrs_encode_file("absent/new.toml", table, NULL, &error), IO);
    CHECK_FAILS(tomlrs_update_file("absent.toml", table, NULL, NULL, &error), IO);
    write_whole("bad.toml", "a = 1\na = 2\n");
    CHECK_NULL(tomlrs_decode_file("bad.toml", NULL, &error), DUPLICATE_KEY);
    CHECK_FAILS(tomlrs_update_file("bad.toml", table, NULL, NULL, &error), DUPLICATE_KEY);
    check_content("bad.toml", "a = 1\na = 2\n");
    tomlrs_value_free(table);
}

void test_files(void) {
    values_go_to_files_and_back();
    saving_keeps_permissions_and_links();
    a_save_that_fails_midway_leaves_the_old_file();
    failures_name_the_file_and_the_cause();
}
