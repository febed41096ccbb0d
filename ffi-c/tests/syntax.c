/* The syntax tree, the formatter and text edits, with their shared cases. */
#include "cases.h"

static bool has_text(const tomlrs_syntax_element *element, const char *text, size_t length) {
    return element && element->length == length && !memcmp(element->text, text, length);
}

/* The node with the index in a case, where -1 is none. */
static const tomlrs_syntax_element *node_of(const tomlrs_syntax_tree *tree, const json *index) {
    return tomlrs_syntax_walk(tree, size_of(index));
}

static void check_nodes(const tomlrs_syntax_tree *tree, const json *nodes) {
    const tomlrs_syntax_element *node;
    for (size_t i = 0; i < nodes->length && CHECK((node = tomlrs_syntax_walk(tree, i))); i++) {
        const json *fields = nodes->children[i].children;
        char place[96], *path = path_of(&fields[3]);
        sprintf(place, "%zu:%zu-%zu:%zu", node->span.line, node->span.column, node->end_line,
                node->end_column);
        CHECK(node->depth == size_of(&fields[0]));
        CHECK_TEXT(node->kind, fields[1].text);
        CHECK_TEXT(place, fields[2].text);
        CHECK_OWNED(tomlrs_element_path(node), path);
        free(path);
    }
    CHECK(!tomlrs_syntax_walk(tree, nodes->length));
}

/* Children and siblings must lead through the nodes in the order of the walk. */
static size_t check_links(const tomlrs_syntax_tree *tree, const tomlrs_syntax_element *node,
                          size_t index) {
    CHECK(node == tomlrs_syntax_walk(tree, index++));
    const tomlrs_syntax_element *child = tomlrs_element_first_child(node);
    for (; child; child = tomlrs_element_next_sibling(child)) {
        CHECK(tomlrs_element_parent(child) == node);
        index = check_links(tree, child, index);
    }
    return index;
}

static void check_tokens(const tomlrs_syntax_tree *tree, const json *input, const json *expected) {
    const tomlrs_syntax_element *token;
    size_t count = 0, offset = 0;
    for (; (token = tomlrs_syntax_token(tree, count)); count++, offset += token->length) {
        CHECK(token->span.start == offset && has_text(token, input->text + offset, token->length));
        if (!expected || count >= expected->length) continue;
        const json *fields = expected->children[count].children;
        CHECK_TEXT(token->kind, fields[0].text);
        CHECK(has_text(token, fields[1].text, fields[1].length));
    }
    CHECK(offset == input->length && (!expected || count == expected->length));
}

static void check_value(const tomlrs_syntax_tree *tree, const json *pair) {
    CHECK(is_same_value(tomlrs_element_value(node_of(tree, &pair[0])), &pair[1]));
}

static void check_owner(const tomlrs_syntax_tree *tree, const json *pair) {
    const tomlrs_syntax_element *comment = node_of(tree, &pair[0]),
                                *owner = node_of(tree, &pair[1]);
    CHECK(tomlrs_element_owner(comment) == owner);
    const tomlrs_syntax_element *owned = NULL;
    for (size_t i = 0; (owned = tomlrs_element_comment(owner, i)) && owned != comment;) i++;
    CHECK(!owner || owned == comment);
}

static void check_found(const tomlrs_syntax_tree *tree, const json *pair) {
    char *path = path_of(&pair[0]);
    CHECK(tomlrs_syntax_find(tree, path) == node_of(tree, &pair[1]));
    free(path);
}

static void check_node_at(const tomlrs_syntax_tree *tree, const json *pair) {
    CHECK(tomlrs_syntax_node_at(tree, size_of(&pair[0])) == node_of(tree, &pair[1]));
}

static void for_each_pair(const tomlrs_syntax_tree *tree, const json *pairs,
                          void (*run)(const tomlrs_syntax_tree *, const json *)) {
    for (size_t i = 0; pairs && i < pairs->length; i++) run(tree, pairs->children[i].children);
}

static void run_syntax(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_decode_options options = decode_options_of(member(test, "options"));
    tomlrs_syntax_tree *tree = tomlrs_parse_syntax(input, length, &options, NULL);
    free(input);
    check_nodes(tree, member(test, "nodes"));
    CHECK(check_links(tree, tomlrs_syntax_root(tree), 0) == member(test, "nodes")->length);
    check_tokens(tree, member(test, "input"), member(test, "tokens"));
    CHECK(tomlrs_errors_length(tomlrs_syntax_errors(tree)) == size_of(member(test, "errors")));
    if (member(test, "data")) CHECK(is_same_value(tomlrs_syntax_data(tree), member(test, "data")));
    for_each_pair(tree, member(test, "values"), check_value);
    for_each_pair(tree, member(test, "owners"), check_owner);
    for_each_pair(tree, member(test, "find"), check_found);
    for_each_pair(tree, member(test, "at"), check_node_at);
    tomlrs_syntax_tree_free(tree);
}

static void run_format(const json *test, size_t index) {
    (void)index;
    size_t length;
    char *input = input_of(test, &length);
    tomlrs_encode_options options = encode_options_of(member(test, "options"));
    tomlrs_error *error = NULL;
    CHECK_OWNED(tomlrs_format(input, length, &options, &error), text_member(test, "expected"));
    CHECK_TEXT(error ? error->kind_name : NULL, text_member(test, "error"));
    tomlrs_error_free(error);
    free(input);
}

static void a_document_gives_its_tree_and_its_edits(void) {
    tomlrs_document *document = document_of("a = 1\nb = 2\nc = 3\n");
    CHECK_OK(tomlrs_document_set_in(document, "b", tomlrs_new_integer(20), NULL));
    tomlrs_syntax_tree *tree = tomlrs_document_syntax(document, NULL);
    tomlrs_text_edits *edits = tomlrs_document_text_edits(document, NULL);
    tomlrs_document_free(document);
    CHECK(has_text(tomlrs_syntax_find(tree, "b"), SIZED("20")));
    CHECK(tomlrs_syntax_token(tree, 0) == tomlrs_syntax_node_at(tree, 0));
    const tomlrs_text_edit *edit = tomlrs_text_edits_at(edits, 0);
    if (CHECK(tomlrs_text_edits_length(edits) == 1 && !tomlrs_text_edits_at(edits, 1))) {
        char text[64];
        const char *old = "a = 1\nb = 2\nc = 3\n";
        sprintf(text, "%.*s%s%s", (int)edit->start, old, edit->text, old + edit->end);
        CHECK_TEXT(text, "a = 1\nb = 20\nc = 3\n");
        CHECK(edit->start >= 6 && edit->end <= 12);
    }
    tomlrs_text_edits_free(edits);
    tomlrs_syntax_tree_free(tree);
}

static void look_ups_accept_null(void) {
    CHECK(!tomlrs_syntax_root(NULL) && !tomlrs_syntax_token(NULL, 0) && !tomlrs_syntax_data(NULL));
    CHECK(!tomlrs_syntax_node_at(NULL, 0) && !tomlrs_syntax_find(NULL, "a"));
    CHECK(!tomlrs_element_parent(NULL) && !tomlrs_element_next_sibling(NULL));
    CHECK(!tomlrs_element_path(NULL) && !tomlrs_element_value(NULL) && !tomlrs_syntax_errors(NULL));
    CHECK_NULL(tomlrs_parse_syntax(SIZED("a = '\xE9'"), NULL, &error), ENCODING);
    tomlrs_syntax_tree_free(NULL);
}

void test_syntax(void) {
    a_document_gives_its_tree_and_its_edits();
    look_ups_accept_null();
    for_each_case("syntax", run_syntax);
    for_each_case("format", run_format);
}
