/* Prints a TOML file with one more key and a comment, and all else as it was: `edit FILE`. */
#include <stdio.h>
#include <tomlrs.h>

static char *edited(tomlrs_document *document, tomlrs_error **error) {
    const char *key = "edited-with";
    if (tomlrs_document_set_in(document, key, tomlrs_new_string("tomlrs"), error) != TOMLRS_OK ||
        tomlrs_document_set_comment_above(document, key, "Added from C.", error) != TOMLRS_OK) {
        return NULL;
    }
    /* tomlrs_document_save would write it to a file. */
    return tomlrs_document_text(document, error);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    tomlrs_error *error = NULL;
    tomlrs_document *document = tomlrs_document_load(argv[1], NULL, &error);
    char *text = document ? edited(document, &error) : NULL;
    tomlrs_document_free(document);
    if (!text) {
        fprintf(stderr, "%s\n", error->text);
        tomlrs_error_free(error);
        return 1;
    }
    fputs(text, stdout);
    tomlrs_string_free(text);
    return 0;
}
