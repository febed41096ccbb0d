/* What the parts of a shared case mean in C, and checks that several groups make. */
#ifndef CASES_H
#define CASES_H

#include "check.h"
#include "json.h"

/* A copy of exactly the input's size, so that valgrind sees a read past its end. Use free(). */
char *input_of(const json *test, size_t *length);
tomlrs_decode_options decode_options_of(const json *options);
tomlrs_encode_options encode_options_of(const json *options);
tomlrs_value *value_of(const json *plain);
bool is_same_value(tomlrs_value *taken, const json *plain);
/* A comment ends at its NUL in C, so this spells a NUL as the library would. Use free(). */
char *comment_of(const json *text);
/* From a list or a string. Use free(). */
char *path_of(const json *path);

/* Decoding, checking and parsing a document must all fail, with the fields that `expected` has. */
void check_refused(const char *input, size_t length, const tomlrs_decode_options *options,
                   const json *expected);

/* The text prints back, and is its own update, also with other line ends and a byte-order mark. */
void check_lossless(const char *text, const tomlrs_decode_options *options);

/* A copy that was made with the getters and the builders alone. */
tomlrs_value *rebuilt(const tomlrs_value *value);

#endif
