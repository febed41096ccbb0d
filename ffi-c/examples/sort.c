/* Prints the data of a TOML file with sorted keys: `sort FILE`. */
#include <stdio.h>
#include <tomlrs.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    tomlrs_encode_options options;
    tomlrs_encode_options_init(&options, sizeof options);
    options.sort_keys = true;

    tomlrs_error *error = NULL;
    tomlrs_tree *tree = tomlrs_decode_file(argv[1], NULL, &error);
    char *text = tree ? tomlrs_encode(tomlrs_root(tree), &options, &error) : NULL;
    tomlrs_tree_free(tree);
    if (!text) {
        fprintf(stderr, "%s\n", error->text);
        tomlrs_error_free(error);
        return 1;
    }
    fputs(text, stdout);
    tomlrs_string_free(text);
    return 0;
}
