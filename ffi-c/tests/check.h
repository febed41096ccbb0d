/* Checks that count their failures and go on, and helpers that every group of tests needs. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tomlrs.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
/* A string literal and its length, which may count NULs. */
#define SIZED(literal) literal, sizeof(literal) - 1

#define CHECK(condition) check(__FILE__, __LINE__, (condition), #condition)
#define CHECK_TEXT(actual, expected) check_text(__FILE__, __LINE__, actual, expected)
/* As CHECK_TEXT, and frees `actual`. */
#define CHECK_OWNED(actual, expected) check_owned(__FILE__, __LINE__, actual, expected)
#define CHECK_FILE(name, expected) check_file(__FILE__, __LINE__, name, expected)
#define CHECK_OK(call) CHECK((call) == TOMLRS_OK)

/* `call` passes `&error`, and must fail with the kind TOMLRS_ERROR_<name>. */
#define CHECK_FAILS(call, name) CHECK_ERROR((call) == TOMLRS_ERROR_##name, name)
#define CHECK_NULL(call, name) CHECK_ERROR((call) == NULL, name)
#define CHECK_ERROR(failed, name)                                                                  \
    do {                                                                                           \
        tomlrs_error *error = NULL;                                                                \
        bool has_failed = CHECK(failed);                                                           \
        if (error && error->kind != TOMLRS_ERROR_##name) puts(error->text);                        \
        if (has_failed) CHECK(error && error->kind == TOMLRS_ERROR_##name && *error->message);     \
        tomlrs_error_free(error);                                                                  \
    } while (0)

/* Each gives whether it passed. */
bool check(const char *file, int line, bool passed, const char *condition);
bool check_text(const char *file, int line, const char *actual, const char *expected);
bool check_owned(const char *file, int line, char *actual, const char *expected);
bool check_file(const char *file, int line, const char *name, const char *expected);

/* Names the case that failures belong to, until the next call. */
void begin_case(const char *name);
/* Prints the tally, and gives the exit status. */
int finish_checks(void);

/* These end the program when they fail. */
const char *variable(const char *name);
char *read_whole(const char *file, size_t *length);
void write_whole(const char *file, const char *text);
tomlrs_tree *tree_of(const char *text);
tomlrs_document *document_of(const char *text);

/* As strndup, which Windows lacks. */
char *prefix_of(const char *text, size_t length);
/* `start`, then `piece` so many times, then `end`. Free it with free(). */
char *repeated(const char *start, const char *piece, size_t times, const char *end);

tomlrs_decode_options default_decode_options(void);
tomlrs_encode_options default_encode_options(void);
tomlrs_style default_style(void);

void test_conformance(void);
void test_shared_cases(void);
void test_corpus(void);
void test_reading(void);
void test_building(void);
void test_documents(void);
void test_arranging(void);
void test_settings(void);
void test_syntax(void);
void test_files(void);
void test_systems(void);
void test_misuse(void);
void test_limits(void);
void test_threads(void);

#endif
