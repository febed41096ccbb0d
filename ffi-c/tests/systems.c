/* Saving, in what only POSIX or only Windows has. */
#include "check.h"
#include <errno.h>

#ifdef _WIN32
#include <windows.h>

static DWORD WINAPI close_soon(void *handle) {
    Sleep(50);
    return CloseHandle(handle);
}

static void a_save_waits_for_another_program(void) {
    write_whole("held.toml", "a = 1\n");
    tomlrs_document *document = document_of("a = 2\n");
    HANDLE held = CreateFileA("held.toml", GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
    tomlrs_error *error = NULL;
    CHECK(tomlrs_document_save(document, "held.toml", &error) && error->os_error == EACCES);
    tomlrs_error_free(error);
    HANDLE closer = CreateThread(NULL, 0, close_soon, held, 0, NULL);
    CHECK_OK(tomlrs_document_save(document, "held.toml", NULL));
    CHECK_FILE("held.toml", "a = 2\n");
    CloseHandle(closer);
    tomlrs_document_free(document);
}

static void file_names_are_utf8(void) {
    tomlrs_document *document = document_of("a = 1\n");
    CHECK_OK(tomlrs_document_save(document, "caf\xC3\xA9.toml", NULL));
    CHECK(GetFileAttributesW(L"caf\xE9.toml") != INVALID_FILE_ATTRIBUTES);
    CHECK_FAILS(tomlrs_document_save(document, "caf\xE9.toml", &error), ENCODING);
    tomlrs_document_free(document);
}

void test_systems(void) {
    a_save_waits_for_another_program();
    file_names_are_utf8();
}

#else
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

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
    CHECK_FILE("real.toml", "a = 2\n");
    tomlrs_document_free(document);
}

static void an_update_that_changes_nothing_writes_nothing(void) {
#ifdef __APPLE__
    const char *file = "same.toml";
#else
    /* File names are bytes, and need not be UTF-8. */
    const char *file = "caf\xE9.toml";
#endif
    write_whole(file, "port = 80\n");
    tomlrs_tree *tree = tomlrs_decode_file(file, NULL, NULL);
    struct stat before, after;
    CHECK(stat(file, &before) == 0);
    CHECK_OK(tomlrs_update_file(file, tomlrs_root(tree), NULL, NULL, NULL));
    CHECK(stat(file, &after) == 0 && after.st_ino == before.st_ino);
    tomlrs_tree_free(tree);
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
    CHECK_FILE("kept.toml", "a = 1\n");
    glob_t leftovers = {0};
    CHECK(glob(".[!.]*", 0, NULL, &leftovers) == GLOB_NOMATCH);
    globfree(&leftovers);
    tomlrs_error_free(error);
    tomlrs_document_free(document);
    free(large);
}

static void standard_output_is_written_to(void) {
    write_whole("log", "start\n");
    tomlrs_document *document = document_of("a = 1\n");
    fflush(stdout);
    int former = dup(STDOUT_FILENO), captured = open("log", O_WRONLY | O_APPEND);
    dup2(captured, STDOUT_FILENO);
    tomlrs_status status = tomlrs_document_save(document, "/dev/stdout", NULL);
    dup2(former, STDOUT_FILENO);
    CHECK(status == TOMLRS_OK && close(former) == 0 && close(captured) == 0);
    CHECK_FILE("log", "start\na = 1\n");
    tomlrs_document_free(document);
}

static mode_t permissions_of(const char *file) {
    struct stat status;
    return stat(file, &status) == 0 ? status.st_mode & 0777 : 0;
}

static void only_a_new_file_gets_the_mode(void) {
    tomlrs_document *document = document_of("a = 1\n");
    tomlrs_value *table = tomlrs_document_get_in(document, "", NULL);
    const char *files[] = {"saved.toml", "encoded.toml", "updated.toml"};
    for (size_t i = 0; i < COUNT(files); i++) remove(files[i]);
    for (uint32_t mode = 0660; mode <= 0661; mode++) {
        CHECK_OK(tomlrs_set(table, "a", tomlrs_new_integer(mode), NULL));
        CHECK_OK(tomlrs_document_update(document, table, NULL));
        CHECK_OK(tomlrs_document_save_with_mode(document, files[0], 0, mode, NULL));
        CHECK_OK(tomlrs_encode_file_with_mode(files[1], table, NULL, mode, NULL));
        CHECK_OK(tomlrs_update_file_with(files[2], NULL, table, NULL, NULL, mode, NULL, NULL));
        for (size_t i = 0; i < COUNT(files); i++) CHECK(permissions_of(files[i]) == 0660);
    }
    CHECK_FAILS(tomlrs_encode_file_with_mode("a.toml", table, NULL, 010000, &error),
                INVALID_OPTION);
    tomlrs_value_free(table);
    tomlrs_document_free(document);
}

enum { WRITERS = 8, KEYS_EACH = 25 };

static bool add_keys(int writer) {
    bool has_added_all = true;
    for (int i = 0; i < KEYS_EACH; i++) {
        char key[32];
        sprintf(key, "k%d-%d", writer, i);
        tomlrs_value *base = tomlrs_new_table(), *table = tomlrs_new_table();
        has_added_all &=
            !tomlrs_set(table, key, tomlrs_new_integer(i), NULL) &&
            !tomlrs_update_file_with("all.toml", base, table, NULL, NULL, 0, NULL, NULL);
        tomlrs_value_free(table);
        tomlrs_value_free(base);
    }
    return has_added_all;
}

static void processes_lose_none_of_each_others_keys(void) {
    remove("all.toml");
    for (int writer = 0; writer < WRITERS; writer++) {
        if (fork() == 0) _exit(!add_keys(writer));
    }
    for (int writer = 0, status; writer < WRITERS; writer++) CHECK(wait(&status) > 0 && !status);
    tomlrs_tree *tree = tomlrs_decode_file("all.toml", NULL, NULL);
    CHECK(tomlrs_length(tomlrs_root(tree)) == WRITERS * KEYS_EACH);
    tomlrs_tree_free(tree);
}

void test_systems(void) {
    only_a_new_file_gets_the_mode();
    processes_lose_none_of_each_others_keys();
    saving_keeps_permissions_and_links();
    an_update_that_changes_nothing_writes_nothing();
    a_save_that_fails_midway_leaves_the_old_file();
    standard_output_is_written_to();
}
#endif
