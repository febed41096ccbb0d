/* Lists every value of a TOML file with its line: `list FILE`. */
#include <inttypes.h>
#include <stdio.h>
#include <tomlrs.h>

static void print_scalar(const tomlrs_value *value) {
    const char *text;
    int64_t integer;
    double number;
    bool truth;
    tomlrs_datetime when;
    if (tomlrs_as_string(value, &text, NULL) == TOMLRS_OK) {
        printf("%s", text);
    } else if (tomlrs_as_integer(value, &integer) == TOMLRS_OK) {
        printf("%" PRId64, integer);
    } else if (tomlrs_as_float(value, &number) == TOMLRS_OK) {
        printf("%.15g", number);
    } else if (tomlrs_as_bool(value, &truth) == TOMLRS_OK) {
        printf("%s", truth ? "true" : "false");
    } else if (tomlrs_as_datetime(value, &when) == TOMLRS_OK) {
        char *spelled = tomlrs_format_datetime(&when, NULL);
        printf("%s", spelled);
        tomlrs_string_free(spelled);
    }
}

static void list(const tomlrs_tree *tree, const tomlrs_value *parent, int depth) {
    for (size_t i = 0; i < tomlrs_length(parent); i++) {
        const tomlrs_value *value = tomlrs_at(parent, i);
        const char *key = tomlrs_key(value, NULL);
        tomlrs_span span = {0, 0, 0, 0};
        tomlrs_tree_position(tree, value, &span, NULL);
        printf("%4zu  %*s", span.line, 2 * depth, "");
        if (key) {
            printf("%s: ", key);
        } else {
            printf("[%zu]: ", i);
        }
        print_scalar(value);
        printf("\n");
        list(tree, value, depth + 1);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    tomlrs_error *error = NULL;
    tomlrs_tree *tree = tomlrs_decode_file(argv[1], NULL, &error);
    if (!tree) {
        fprintf(stderr, "%s\n", error->text);
        tomlrs_error_free(error);
        return 1;
    }
    list(tree, tomlrs_root(tree), 0);
    tomlrs_tree_free(tree);
    return 0;
}
