#include "check.h"

static long checks, failures;
static char case_name[200];

bool check(const char *file, int line, bool passed, const char *condition) {
    checks++;
    if (!passed && ++failures <= 50) printf("%s:%d: [%s] %s\n", file, line, case_name, condition);
    return passed;
}

bool check_text(const char *file, int line, const char *actual, const char *expected) {
    bool same = actual && expected ? strcmp(actual, expected) == 0 : actual == expected;
    if (!check(file, line, same, "the texts differ") && failures <= 50) {
        printf("--- expected\n%.800s\n", expected ? expected : "NULL");
        printf("--- actual\n%.800s\n", actual ? actual : "NULL");
    }
    return same;
}

bool check_owned(const char *file, int line, char *actual, const char *expected) {
    bool same = check_text(file, line, actual, expected);
    tomlrs_string_free(actual);
    return same;
}

bool check_file(const char *file, int line, const char *name, const char *expected) {
    char *text = read_whole(name, NULL);
    bool same = check_text(file, line, text, expected);
    free(text);
    return same;
}

void begin_case(const char *name) { snprintf(case_name, sizeof case_name, "%s", name); }

int finish_checks(void) {
    printf("%ld checks, %ld failed\n", checks, failures);
    return checks > 0 && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void require(bool holds, const char *problem, const char *subject) {
    if (holds) return;
    printf("[%s] %s %.800s\n", case_name, problem, subject);
    exit(EXIT_FAILURE);
}

const char *variable(const char *name) {
    const char *value = getenv(name);
    require(value, "run `cargo xtask test c`, which sets", name);
    return value;
}

char *read_whole(const char *file, size_t *length) {
    FILE *stream = fopen(file, "rb");
    require(stream && fseek(stream, 0, SEEK_END) == 0, "cannot open", file);
    size_t size = (size_t)ftell(stream);
    char *text = calloc(size + 1, 1);
    rewind(stream);
    require(fread(text, 1, size, stream) == size && fclose(stream) == 0, "cannot read", file);
    if (length) *length = size;
    return text;
}

void write_whole(const char *file, const char *text) {
    FILE *stream = fopen(file, "wb");
    require(stream && fputs(text, stream) >= 0 && fclose(stream) == 0, "cannot write", file);
}

tomlrs_tree *tree_of(const char *text) {
    tomlrs_tree *tree = tomlrs_decode(text, strlen(text), NULL, NULL);
    require(tree, "cannot decode", text);
    return tree;
}

tomlrs_document *document_of(const char *text) {
    tomlrs_document *document = tomlrs_parse_document(text, strlen(text), NULL, NULL);
    require(document, "cannot parse", text);
    return document;
}

char *prefix_of(const char *text, size_t length) {
    return memcpy(calloc(length + 1, 1), text, length);
}

char *repeated(const char *start, const char *piece, size_t times, const char *end) {
    size_t length = strlen(piece);
    char *text = malloc(strlen(start) + times * length + strlen(end) + 1);
    char *next = strcpy(text, start) + strlen(start);
    for (size_t i = 0; i < times; i++, next += length) memcpy(next, piece, length);
    strcpy(next, end);
    return text;
}

tomlrs_decode_options default_decode_options(void) {
    tomlrs_decode_options options;
    tomlrs_decode_options_init(&options, sizeof options);
    return options;
}

tomlrs_encode_options default_encode_options(void) {
    tomlrs_encode_options options;
    tomlrs_encode_options_init(&options, sizeof options);
    return options;
}

tomlrs_style default_style(void) {
    tomlrs_style style;
    tomlrs_style_init(&style, sizeof style);
    return style;
}
