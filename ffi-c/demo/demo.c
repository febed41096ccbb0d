/* For `cargo xtask demo`: `demo FILE` encodes a file's data, `demo FILE PATH VALUE` edits it. */
#include <stdio.h>
#include <tomlrs.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

static char *encoded(const char *file, tomlrs_error **error) {
    tomlrs_tree *tree = tomlrs_decode_file(file, NULL, error);
    char *text = tree ? tomlrs_encode(tomlrs_root(tree), NULL, error) : NULL;
    tomlrs_tree_free(tree);
    return text;
}

static char *edited(const char *file, const char *path, const char *value, tomlrs_error **error) {
    tomlrs_document *document = tomlrs_document_load(file, NULL, error);
    char *text = NULL;
    if (document &&
        tomlrs_document_set_in(document, path, tomlrs_new_string(value), error) == TOMLRS_OK) {
        text = tomlrs_document_text(document, error);
    }
    tomlrs_document_free(document);
    return text;
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 4) {
        fprintf(stderr, "usage: %s FILE [PATH VALUE]\n", argv[0]);
        return 2;
    }
    tomlrs_error *error = NULL;
    char *text = argc == 2 ? encoded(argv[1], &error) : edited(argv[1], argv[2], argv[3], &error);
    if (!text) {
        fprintf(stderr, "%s\n", error->text);
        tomlrs_error_free(error);
        return 1;
    }
#ifdef _WIN32
    _setmode(_fileno(stdout), _O_BINARY); /* Keeps the line ends as they are. */
#endif
    fputs(text, stdout);
    tomlrs_string_free(text);
    return 0;
}
