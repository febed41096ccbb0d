/* Runs the groups of tests that the arguments name, or all. It writes files where it is run. */
#include "check.h"

static const struct {
    const char *name;
    void (*run)(void);
} groups[] = {
    {"conformance", test_conformance}, {"shared-cases", test_shared_cases},
    {"corpus", test_corpus},           {"reading", test_reading},
    {"building", test_building},       {"documents", test_documents},
    {"arranging", test_arranging},     {"settings", test_settings},
    {"syntax", test_syntax},           {"files", test_files},
    {"systems", test_systems},         {"misuse", test_misuse},
    {"limits", test_limits},           {"threads", test_threads},
};

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < COUNT(groups); i++) {
        bool chosen = argc == 1;
        for (int given = 1; given < argc; given++) chosen |= !strcmp(argv[given], groups[i].name);
        begin_case(groups[i].name);
        if (chosen) groups[i].run();
    }
    return finish_checks();
}
