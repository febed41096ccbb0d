/* Raises `revision` in the plain data of a TOML file, and prints the updated text: `update FILE`.
 */
#include <stdio.h>
#include <tomlrs.h>

static char *revised(tomlrs_document *document, tomlrs_error **error) {
    tomlrs_value *data = tomlrs_document_get_in(document, "", error);
    if (!data) return NULL;
    int64_t revision = 0; /* It stays 0 if the key is missing. */
    tomlrs_as_integer(tomlrs_get(data, "revision"), &revision);
    if (revision < INT64_MAX) revision++;
    bool done = tomlrs_set(data, "revision", tomlrs_new_integer(revision), error) == TOMLRS_OK &&
                tomlrs_document_update(document, data, error) == TOMLRS_OK;
    tomlrs_value_free(data);
    return done ? tomlrs_document_text(document, error) : NULL;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return 2;
    }
    tomlrs_error *error = NULL;
    tomlrs_document *document = tomlrs_document_load(argv[1], NULL, &error);
    char *text = document ? revised(document, &error) : NULL;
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
