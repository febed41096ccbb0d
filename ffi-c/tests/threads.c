/* Threads share a tree and a document through const pointers. */
#include "check.h"
#include <pthread.h>

enum { THREADS = 4, ELEMENTS = 200 };

struct reader {
    pthread_t thread;
    const tomlrs_tree *tree;
    const tomlrs_document *document;
    size_t right_answers;
};

/* Positions and long arrays are indexed on first use, which is what the threads race for. */
static void *read_all(void *argument) {
    struct reader *reader = argument;
    for (size_t i = 0; i < ELEMENTS; i++) {
        char path[32];
        sprintf(path, "a[%zu]", i);
        tomlrs_span span = {0};
        tomlrs_tree_position(reader->tree, tomlrs_get_in(tomlrs_root(reader->tree), path), &span,
                             NULL);
        tomlrs_node *node = tomlrs_document_node(reader->document, path, NULL);
        reader->right_answers += span.line == i + 2 && node && node->value_span.line == i + 2;
        tomlrs_node_free(node);
    }
    return NULL;
}

void test_threads(void) {
    char *text = repeated("a = [\n", "1,\n", ELEMENTS, "]\n");
    tomlrs_tree *tree = tree_of(text);
    tomlrs_document *document = document_of(text);
    struct reader readers[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        readers[i] = (struct reader){.tree = tree, .document = document};
        CHECK(pthread_create(&readers[i].thread, NULL, read_all, &readers[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_join(readers[i].thread, NULL) == 0 && readers[i].right_answers == ELEMENTS);
    }
    tomlrs_document_free(document);
    tomlrs_tree_free(tree);
    free(text);
}
