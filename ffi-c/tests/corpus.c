/* Real files: the project's own, and those of the corpus if one was given. */
#include "cases.h"
#include <glob.h>

static void check_files(const char *folder, const char *names) {
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/%s", folder, names);
    glob_t found;
    CHECK(glob(pattern, 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        begin_case(found.gl_pathv[i]);
        char *text = read_whole(found.gl_pathv[i], NULL);
        check_lossless(text, NULL);
        free(text);
    }
    globfree(&found);
}

void test_corpus(void) {
    check_files(variable("TOMLRS_ROOT"), "Cargo.*");
    if (getenv("TOMLRS_CORPUS")) check_files(variable("TOMLRS_CORPUS"), "*.toml");
}
