/* Real files: the project's own, and those of the corpus if one was given. */
#include "cases.h"
#include <dirent.h>

/* Checks each file of `folder` whose name has `part` in it. */
static void check_files(const char *folder, const char *part) {
    DIR *listing = opendir(folder);
    size_t count = 0;
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        if (!strstr(entry->d_name, part)) continue;
        char file[4096];
        snprintf(file, sizeof file, "%s/%s", folder, entry->d_name);
        begin_case(file);
        char *text = read_whole(file, NULL);
        check_lossless(text, NULL);
        free(text);
        count++;
    }
    CHECK(count > 0 && closedir(listing) == 0);
}

void test_corpus(void) {
    check_files(variable("TOMLRS_ROOT"), "Cargo.");
    if (getenv("TOMLRS_CORPUS")) check_files(variable("TOMLRS_CORPUS"), ".toml");
}
