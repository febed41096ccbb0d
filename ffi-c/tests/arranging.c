/* Sorting in an order of the caller's, and copying within one document. */
#include "check.h"

static int by_size(const tomlrs_value *a, const tomlrs_value *b, void *direction) {
    double first = 0, second = 0;
    tomlrs_as_number(tomlrs_get(a, "size"), &first);
    tomlrs_as_number(tomlrs_get(b, "size"), &second);
    return *(int *)direction * ((first > second) - (first < second));
}

static int by_key_backwards(const tomlrs_value *a, const tomlrs_value *b, void *unused) {
    (void)unused;
    return strcmp(tomlrs_key(b, NULL), tomlrs_key(a, NULL));
}

static int at_random(const tomlrs_value *a, const tomlrs_value *b, void *state) {
    (void)a, (void)b;
    unsigned *seed = state;
    *seed = *seed * 1103515245 + 12345;
    return (int)(*seed >> 16 & 3) - 1;
}

static void elements_take_their_comments_and_equal_ones_keep_their_order(void) {
    tomlrs_document *document = document_of(
        "a = [\n  { size = 1 }, # one\n  { size = 0x2 }, # two\n  { size = 1.0 }, # same\n]\n");
    CHECK_OK(tomlrs_document_sort_in(document, "a", by_size, &(int){-1}, NULL));
    CHECK_OWNED(
        tomlrs_document_text(document, NULL),
        "a = [\n  { size = 0x2 }, # two\n  { size = 1 }, # one\n  { size = 1.0 }, # same\n]\n");
    tomlrs_document_free(document);
}

static void a_comparison_sees_the_keys(void) {
    tomlrs_document *document = document_of("a = 1 # one\nc = 3\nb = 2\n");
    CHECK_OK(tomlrs_document_sort_in(document, "", by_key_backwards, NULL, NULL));
    CHECK_OWNED(tomlrs_document_text(document, NULL), "c = 3\nb = 2\na = 1 # one\n");
    CHECK_FAILS(tomlrs_document_sort_in(document, "a", by_key_backwards, NULL, &error), WRONG_TYPE);
    CHECK_FAILS(tomlrs_document_sort_in(document, "z", by_key_backwards, NULL, &error), NOT_FOUND);
    tomlrs_document_free(document);
}

static void a_comparison_that_is_no_order_loses_nothing(void) {
    char text[400] = "a = [0", *end = text + strlen(text);
    for (int i = 1; i < 60; i++) end += sprintf(end, ", %d", i);
    strcpy(end, "]\n");
    tomlrs_document *document = document_of(text);
    CHECK_OK(tomlrs_document_sort_in(document, "a", at_random, &(unsigned){1}, NULL));
    CHECK_OK(tomlrs_document_sort_in(document, "a", NULL, NULL, NULL));
    CHECK_OWNED(tomlrs_document_text(document, NULL), text);
    tomlrs_document_free(document);
}

static void a_document_can_be_its_own_source(void) {
    tomlrs_document *document = document_of("a = [0xFF, 'x']\n");
    CHECK_OK(tomlrs_document_copy_in(document, "b", document, "a", NULL));
    CHECK_OWNED(tomlrs_document_text(document, NULL), "a = [0xFF, 'x']\nb = [0xFF, 'x']\n");
    tomlrs_document_free(document);
}

void test_arranging(void) {
    elements_take_their_comments_and_equal_ones_keep_their_order();
    a_comparison_sees_the_keys();
    a_comparison_that_is_no_order_loses_nothing();
    a_document_can_be_its_own_source();
}
