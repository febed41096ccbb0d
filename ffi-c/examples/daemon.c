/* Reads a daemon's settings, with required keys, ranges, defaults and warnings: `daemon FILE`. */
#include <stdio.h>
#include <tomlrs.h>

int main(int argc, char **argv) {
    const char *known[] = {"name", "enabled", "server.host", "server.port", "server.timeout", NULL};
    const char *name, *host = "localhost";
    int64_t port;
    double timeout = 30;
    bool enabled = true;

    tomlrs_error *error = NULL;
    tomlrs_tree *tree = tomlrs_decode_file(argc > 1 ? argv[1] : "daemon.toml", NULL, &error);
    tomlrs_errors *warnings = tomlrs_unknown_keys(tree, known, NULL);
    for (size_t i = 0; i < tomlrs_errors_length(warnings); i++) {
        fprintf(stderr, "warning: %s\n", tomlrs_errors_at(warnings, i)->text);
    }
    bool failed = !tree || tomlrs_require_string(tree, "name", &name, &error) ||
                  tomlrs_optional_bool(tree, "enabled", &enabled, &error) ||
                  tomlrs_optional_string(tree, "server.host", &host, &error) ||
                  tomlrs_require_integer(tree, "server.port", 1, 65535, &port, &error) ||
                  tomlrs_optional_number(tree, "server.timeout", 0.1, 600, &timeout, &error);
    if (failed) fprintf(stderr, "error: %s\n", error->text);
    if (!failed && enabled) printf("%s on %s:%d, timeout %g s\n", name, host, (int)port, timeout);

    tomlrs_error_free(error);
    tomlrs_errors_free(warnings);
    tomlrs_tree_free(tree); /* With `name` and `host`. */
    return failed;
}
