/* toml-test, for TOML 1.1 and 1.0. */
#include "cases.h"
#include <math.h>

/* Reads toml-test's spelling without the library's help. */
static tomlrs_datetime expected_datetime(const char *text) {
    tomlrs_datetime when = {0};
    int used = 0, hours = 0, minutes = 0;
    if (text[4] == '-') {
        when.has_date = sscanf(text, "%4d-%2d-%2d", &when.year, &when.month, &when.day) == 3;
        text += text[10] ? 11 : 10;
    }
    when.has_time =
        sscanf(text, "%2d:%2d:%2d%n", &when.hour, &when.minute, &when.second, &used) == 3;
    text += used;
    if (*text == '.') {
        for (int unit = 100000000; *++text >= '0' && *text <= '9'; unit /= 10) {
            when.nanosecond += unit * (*text - '0');
        }
    }
    when.has_offset = *text != '\0';
    if (when.has_offset && sscanf(text + 1, "%2d:%2d", &hours, &minutes) == 2) {
        when.offset_minutes = (*text == '-' ? -1 : 1) * (hours * 60 + minutes);
    }
    return when;
}

static void check_datetime(const tomlrs_value *value, const char *type, const char *text) {
    tomlrs_kind kind = !strcmp(type, "datetime")         ? TOMLRS_KIND_OFFSET_DATE_TIME
                       : !strcmp(type, "datetime-local") ? TOMLRS_KIND_LOCAL_DATE_TIME
                       : !strcmp(type, "date-local")     ? TOMLRS_KIND_LOCAL_DATE
                                                         : TOMLRS_KIND_LOCAL_TIME;
    tomlrs_datetime a = {0}, b = expected_datetime(text);
    CHECK(tomlrs_kind_of(value) == kind);
    CHECK_OK(tomlrs_as_datetime(value, &a));
    CHECK(a.has_date == b.has_date && a.year == b.year && a.month == b.month && a.day == b.day);
    CHECK(a.has_time == b.has_time && a.hour == b.hour && a.minute == b.minute);
    CHECK(a.second == b.second && a.nanosecond == b.nanosecond);
    CHECK(a.has_offset == b.has_offset && a.offset_minutes == b.offset_minutes);
}

static void check_scalar(const tomlrs_value *value, const char *type, const json *expected) {
    if (!strcmp(type, "string")) {
        const char *text;
        size_t length;
        CHECK(!tomlrs_as_string(value, &text, &length) && length == expected->length &&
              memcmp(text, expected->text, length + 1) == 0);
    } else if (!strcmp(type, "integer")) {
        int64_t integer;
        CHECK(!tomlrs_as_integer(value, &integer) && integer == strtoll(expected->text, NULL, 10));
    } else if (!strcmp(type, "float")) {
        double number, wanted = strtod(expected->text, NULL);
        CHECK(!tomlrs_as_float(value, &number) &&
              (isnan(wanted) ? isnan(number) : memcmp(&number, &wanted, sizeof number) == 0));
    } else if (!strcmp(type, "bool")) {
        bool truth;
        CHECK(!tomlrs_as_bool(value, &truth) && truth == is_true(expected));
    } else {
        check_datetime(value, type, expected->text);
    }
}

static void check_tagged(const tomlrs_value *value, const json *expected) {
    const json *type = member(expected, "type");
    if (type && type->type == JSON_STRING) {
        check_scalar(value, type->text, member(expected, "value"));
        return;
    }
    bool is_table = expected->type == JSON_OBJECT;
    CHECK(tomlrs_kind_of(value) == (is_table ? TOMLRS_KIND_TABLE : TOMLRS_KIND_ARRAY));
    CHECK(tomlrs_length(value) == expected->length);
    for (size_t i = 0; i < expected->length; i++) {
        const json *child = &expected->children[i];
        const tomlrs_value *found =
            is_table ? tomlrs_get_n(value, child->key, child->key_length) : tomlrs_at(value, i);
        const char *key = tomlrs_key(found, NULL);
        CHECK(is_table ? key && memcmp(key, child->key, child->key_length + 1) == 0 : !key);
        check_tagged(found, child);
    }
}

/* xtask reads these back with a reader that is not ours. */
static void save_encoding(const tomlrs_value *root, size_t index) {
    char file[4096];
    snprintf(file, sizeof file, "%s/%zu.toml", variable("TOMLRS_ENCODED"), index);
    tomlrs_value *copy = rebuilt(root);
    char *text = tomlrs_encode(copy, NULL, NULL);
    if (CHECK(text)) write_whole(file, text);
    tomlrs_string_free(text);
    tomlrs_value_free(copy);
}

static void run_valid(const json *test, size_t index, const char *input, size_t length,
                      const tomlrs_decode_options *options) {
    tomlrs_tree *tree = tomlrs_decode(input, length, options, NULL);
    check_tagged(tomlrs_root(tree), member(test, "expected"));
    save_encoding(tomlrs_root(tree), index);
    tomlrs_tree_free(tree);

    tomlrs_document *document = tomlrs_parse_document(input, length, options, NULL);
    tomlrs_value *data = tomlrs_document_get_in(document, "", NULL);
    check_tagged(data, member(test, "expected"));
    CHECK_OWNED(tomlrs_document_dump(document, NULL), text_member(test, "dump"));
    tomlrs_value_free(data);
    tomlrs_document_free(document);

    char *text = prefix_of(input, length);
    check_lossless(text, options);
    free(text);
}

static void run_case(const json *test, size_t index) {
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = default_decode_options();
    if (!strcmp(text_member(test, "version"), "1.0")) options.version = TOMLRS_TOML_1_0;
    if (is_true(member(test, "valid"))) {
        run_valid(test, index, input, length, &options);
    } else {
        check_refused(input, length, &options, member(test, "error"));
    }
    free(input);
}

void test_conformance(void) { for_each_case("toml-test", run_case); }
