/* What the shared edit cases leave out: comments, nodes, walks and lifetimes. */
#include "check.h"

static const char sample[] = "# Which pins are on.\nmask = 0xFF # all\n\n[lid]\nname = 'top'\n";

static void comments_can_be_read(void) {
    tomlrs_document *document = document_of(sample);
    char *comment = NULL;
    CHECK_OK(tomlrs_document_comment_above(document, "mask", &comment, NULL));
    CHECK_OWNED(comment, "Which pins are on.");
    CHECK_OK(tomlrs_document_trailing_comment(document, "mask", &comment, NULL));
    CHECK_OWNED(comment, "all");
    CHECK_OK(tomlrs_document_comment_above(document, "lid.name", &comment, NULL));
    CHECK(!comment);
    CHECK_OK(tomlrs_document_comment_above(document, "mask", NULL, NULL));
    CHECK_FAILS(tomlrs_document_trailing_comment(document, "none", &comment, &error), NOT_FOUND);
    tomlrs_document_free(document);
}

static void what_was_read_outlives_the_document(void) {
    tomlrs_document *document = document_of(sample);
    tomlrs_node *node = tomlrs_document_node(document, "mask", NULL);
    tomlrs_value *lid = tomlrs_document_get_in(document, "lid", NULL);
    CHECK_OK(tomlrs_document_remove_in(document, "lid", 0, NULL));
    CHECK_NULL(tomlrs_document_get_in(document, "lid", &error), NOT_FOUND);
    CHECK_NULL(tomlrs_document_node(document, "lid", &error), NOT_FOUND);
    tomlrs_document_free(document);

    CHECK_OWNED(tomlrs_encode(lid, NULL, NULL), "name = \"top\"\n");
    CHECK(node->kind == TOMLRS_KIND_INTEGER);
    CHECK_TEXT(node->raw, "0xFF");
    CHECK_TEXT(node->style, "hex");
    CHECK_TEXT(node->comment_above, "Which pins are on.");
    CHECK_TEXT(node->trailing_comment, "all");
    CHECK(node->key_span.start == 21 && node->key_span.end == 25 && node->key_span.line == 2);
    CHECK(node->value_span.start == 28 && node->value_span.column == 8);
    tomlrs_node_free(node);
    tomlrs_value_free(lid);
}

static void a_walk_meets_comments_and_values_in_order(void) {
    tomlrs_document *document = document_of(sample);
    tomlrs_walk *walk = tomlrs_document_walk(document, NULL);
    tomlrs_document_free(document);
    char seen[200] = "", *end = seen;
    const tomlrs_syntax_node *node = tomlrs_walk_next(walk);
    CHECK(!strcmp(node->kind, "document") && node->depth == 0);
    while ((node = tomlrs_walk_next(walk))) {
        CHECK(node->depth > 0 && strlen(node->text) == node->span.end - node->span.start);
        CHECK(strncmp(sample + node->span.start, node->text, strlen(node->text)) == 0);
        if (!strcmp(node->kind, "comment")) end += sprintf(end, "%s|", node->text);
        if (!strcmp(node->kind, "string")) end += sprintf(end, "%s at %s", node->text, node->path);
    }
    CHECK_TEXT(seen, "# Which pins are on.|# all|'top' at lid.name");
    CHECK(!tomlrs_walk_next(walk));
    tomlrs_walk_free(walk);
}

static void a_document_grows_from_nothing(void) {
    tomlrs_document *document = tomlrs_document_new();
    tomlrs_style style = default_style();
    style.literal = true;
    style.trailing_comment = "on Windows";
    tomlrs_value *dir = tomlrs_styled(tomlrs_new_string("C:\\tmp"), &style, NULL);
    CHECK_OK(tomlrs_document_set_in(document, "dir", dir, NULL));
    tomlrs_document *copy = tomlrs_document_copy(document);

    tomlrs_encode_options options = default_encode_options();
    options.multiline_strings = true;
    CHECK_OK(tomlrs_document_set_encode_options(document, &options, NULL));
    CHECK_OK(tomlrs_document_set_in(document, "note", tomlrs_new_string("a\nb"), NULL));
    CHECK_OWNED(tomlrs_document_text(document, NULL),
                "dir = 'C:\\tmp' # on Windows\nnote = \"\"\"\na\nb\"\"\"\n");
    CHECK_OWNED(tomlrs_document_text(copy, NULL), "dir = 'C:\\tmp' # on Windows\n");
    tomlrs_document_free(copy);
    tomlrs_document_free(document);
}

static void a_comment_cannot_add_keys(void) {
    tomlrs_document *document = document_of("a = 1\n");
    tomlrs_document_set_comment_above(document, "a", "x\nb = 2\rc = 3\x1B", NULL);
    tomlrs_document_set_trailing_comment(document, "a", "y\nd = 4", NULL);
    char *text = tomlrs_document_text(document, NULL);
    tomlrs_tree *tree = tree_of(text);
    CHECK(tomlrs_length(tomlrs_root(tree)) == 1);
    tomlrs_tree_free(tree);
    tomlrs_string_free(text);
    tomlrs_document_free(document);
}

void test_documents(void) {
    comments_can_be_read();
    what_was_read_outlives_the_document();
    a_walk_meets_comments_and_values_in_order();
    a_document_grows_from_nothing();
    a_comment_cannot_add_keys();
}
