/* Checked getters, unknown keys and big integers. */
#include "check.h"
#include <float.h>

static const char text[] = "name = 'kettle'\n"
                           "lid = true\n"
                           "[server]\n"
                           "prot = 1\n"
                           "port = 70000\n"
                           "ratio = nan\n"
                           "cut = \"a\\u0000b\"\n"
                           "[[job]]\n"
                           "name = 'a'\n"
                           "env.HOME = '/'\n"
                           "[[job]]\n"
                           "nmae = 'b'\n"
                           "[other]\n"
                           "a = 1\n";

/* Checks the error in `*error`, and frees it. */
static void check_fault(tomlrs_error **error, size_t line, const char *path, const char *message) {
    if (!CHECK(*error)) return;
    CHECK((*error)->line == line);
    CHECK_TEXT((*error)->path, path);
    CHECK_TEXT((*error)->message, message);
    CHECK_TEXT((*error)->file, "settings.toml");
    tomlrs_error_free(*error);
    *error = NULL;
}

static void getters_give_the_value_or_keep_the_default(const tomlrs_tree *tree) {
    const char *name = NULL, *host = "localhost";
    int64_t port = 0, workers = 4;
    double size = 0, timeout = 1.5;
    bool lid = false, fan = true;
    CHECK_OK(tomlrs_require_string(tree, "job[0].name", &name, NULL));
    CHECK_OK(tomlrs_require_integer(tree, "server.port", 70000, 70000, &port, NULL));
    CHECK_OK(tomlrs_require_number(tree, "server.port", 0, DBL_MAX, &size, NULL));
    CHECK_OK(tomlrs_require_bool(tree, "lid", &lid, NULL));
    CHECK(!strcmp(name, "a") && port == 70000 && size == 70000 && lid);
    CHECK_OK(tomlrs_optional_string(tree, "server.host", &host, NULL));
    CHECK_OK(tomlrs_optional_integer(tree, "pool.workers", 1, 2, &workers, NULL));
    CHECK_OK(tomlrs_optional_number(tree, "job[2].timeout", 0, 1, &timeout, NULL));
    CHECK_OK(tomlrs_optional_bool(tree, "fan", &fan, NULL));
    CHECK(!strcmp(host, "localhost") && workers == 4 && timeout == 1.5 && fan);
    CHECK_OK(tomlrs_optional_string(tree, "name", &host, NULL));
    CHECK_TEXT(host, "kettle");
}

static void getters_place_their_errors(const tomlrs_tree *tree) {
    tomlrs_error *fault = NULL;
    int64_t port = 80;
    CHECK(tomlrs_optional_integer(tree, "server.port", 1, 65535, &port, &fault) ==
          TOMLRS_ERROR_OUT_OF_RANGE);
    CHECK(port == 80 && fault->column == 8);
    check_fault(&fault, 5, "server.port", "expected an integer from 1 to 65535, found 70000");
    tomlrs_require_number(tree, "server.ratio", 0, DBL_MAX, NULL, &fault);
    check_fault(&fault, 6, "server.ratio",
                "expected a number from 0.0 to 1.7976931348623157e+308, found nan");
    CHECK(tomlrs_require_string(tree, "server.tls.key", NULL, &fault) == TOMLRS_ERROR_MISSING_KEY);
    check_fault(&fault, 3, "server", "missing key `tls.key`");
    CHECK(tomlrs_optional_bool(tree, "name", NULL, &fault) == TOMLRS_ERROR_WRONG_TYPE);
    check_fault(&fault, 1, "name", "expected a boolean, found a string");
    tomlrs_optional_bool(tree, "lid.open", NULL, &fault);
    check_fault(&fault, 2, "lid", "expected a table, found a boolean");
    CHECK_FAILS(tomlrs_require_string(tree, "server.cut", NULL, &error), INVALID_VALUE);
    CHECK_FAILS(tomlrs_optional_bool(tree, "a..b", NULL, &error), INVALID_PATH);
    CHECK_FAILS(tomlrs_optional_bool(NULL, "a", NULL, &error), INVALID_OPTION);
}

static void unknown_keys_are_pointed_at(const tomlrs_tree *tree) {
    const char *known[] = {"name",       "lid",      "server",  "server.port", "server.ratio",
                           "server.cut", "job.name", "job.env", NULL};
    const char *paths[] = {"server.prot", "job[1].nmae", "other"};
    const char *hints[] = {"did you mean `port`?", "did you mean `name`?",
                           "expected one of `name`, `lid`, `server`, `job`"};
    const size_t lines[] = {4, 12, 13}, columns[] = {1, 1, 2};
    tomlrs_errors *warnings = tomlrs_unknown_keys(tree, known, NULL);
    for (size_t i = 0; CHECK(tomlrs_errors_length(warnings) == 3) && i < 3; i++) {
        const tomlrs_error *warning = tomlrs_errors_at(warnings, i);
        CHECK(warning->kind == TOMLRS_ERROR_UNKNOWN_KEY);
        CHECK(warning->line == lines[i] && warning->column == columns[i]);
        CHECK_TEXT(warning->path, paths[i]);
        CHECK_TEXT(warning->hint, hints[i]);
        CHECK_TEXT(warning->file, "settings.toml");
    }
    tomlrs_errors_free(warnings);
    CHECK_NULL(tomlrs_unknown_keys(tree, NULL, &error), INVALID_OPTION);
    known[0] = "job[0].name";
    CHECK_NULL(tomlrs_unknown_keys(tree, known, &error), INVALID_OPTION);
}

static void big_integers_take_the_option(void) {
    const char *big = "seed = 18446744073709551615\nlow = -9223372036854775809\n", *digits = NULL;
    CHECK_NULL(tomlrs_decode(big, strlen(big), NULL, &error), OUT_OF_RANGE);
    tomlrs_decode_options reading = default_decode_options();
    tomlrs_encode_options writing = default_encode_options();
    reading.big_integers = writing.big_integers = true;
    tomlrs_tree *tree = tomlrs_decode(big, strlen(big), &reading, NULL);
    tomlrs_value *copy = tomlrs_copy(tomlrs_root(tree));
    const tomlrs_value *roots[] = {tomlrs_root(tree), copy};
    for (size_t i = 0; i < COUNT(roots); i++) {
        const tomlrs_value *seed = tomlrs_get(roots[i], "seed"), *low = tomlrs_get(roots[i], "low");
        uint64_t number = 0;
        double nearest = 0;
        CHECK(tomlrs_kind_of(seed) == TOMLRS_KIND_INTEGER);
        CHECK(tomlrs_as_integer(seed, NULL) == TOMLRS_ERROR_OUT_OF_RANGE);
        CHECK(tomlrs_as_string(seed, NULL, NULL) == TOMLRS_ERROR_WRONG_TYPE);
        CHECK(!tomlrs_as_unsigned(seed, &number) && number == UINT64_MAX);
        CHECK(tomlrs_as_unsigned(low, &number) == TOMLRS_ERROR_OUT_OF_RANGE);
        CHECK(!tomlrs_as_number(low, &nearest) && nearest == -0x1p63);
        CHECK(!tomlrs_as_big_integer(low, &digits) && !strcmp(digits, "-9223372036854775809"));
        CHECK_OWNED(tomlrs_encode(roots[i], &writing, NULL), big);
    }
    CHECK_NULL(tomlrs_encode(copy, NULL, &error), OUT_OF_RANGE);
    CHECK_FAILS(tomlrs_require_integer(tree, "seed", 0, INT64_MAX, NULL, &error), OUT_OF_RANGE);

    tomlrs_document *document = tomlrs_parse_document(SIZED("a = 0xF\n"), &reading, NULL);
    CHECK_OK(tomlrs_document_set_in(document, "a", tomlrs_new_unsigned(UINT64_MAX), NULL));
    CHECK_OK(tomlrs_document_set_in(document, "b", tomlrs_new_big_integer(digits, NULL), NULL));
    CHECK_OWNED(tomlrs_document_text(document, NULL),
                "a = 0xFFFFFFFFFFFFFFFF\nb = -9223372036854775809\n");
    CHECK_NULL(tomlrs_new_big_integer("1e3", &error), INVALID_NUMBER);
    CHECK_NULL(tomlrs_new_big_integer("999999999999999999999999999999999999999", &error),
               OUT_OF_RANGE);
    tomlrs_document_free(document);
    tomlrs_value_free(copy);
    tomlrs_tree_free(tree);
}

void test_settings(void) {
    write_whole("settings.toml", text);
    tomlrs_tree *tree = tomlrs_decode_file("settings.toml", NULL, NULL);
    getters_give_the_value_or_keep_the_default(tree);
    getters_place_their_errors(tree);
    unknown_keys_are_pointed_at(tree);
    tomlrs_tree_free(tree);
    big_integers_take_the_option();
}
