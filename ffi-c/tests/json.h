/*
 * The shared cases, which xtask rewrites from JSON into a form that needs no JSON library: the
 * common ones for C cannot read a key that holds a NUL, as toml-test has.
 *
 * A value is a letter for its type, a count and `:`. Then come that many bytes of a scalar and a
 * line break, or that many elements, or that many pairs of a key and a value.
 */
#ifndef JSON_H
#define JSON_H

#include <stdbool.h>
#include <stddef.h>

enum json_type {
    JSON_NULL = 'n',
    JSON_BOOLEAN = 'b',
    JSON_INTEGER = 'i',
    JSON_FLOAT = 'f',
    JSON_STRING = 's',
    JSON_ARRAY = 'a',
    JSON_OBJECT = 'o'
};

typedef struct json {
    enum json_type type;
    const char *key;
    size_t key_length;
    /* The spelling of a scalar. */
    const char *text;
    /* The number of bytes or of children. */
    size_t length;
    struct json *children;
} json;

/* Calls `run` with each case of the named file, and its index. */
void for_each_case(const char *name, void (*run)(const json *, size_t));

/* NULL if `object` is NULL or lacks the key. */
const json *member(const json *object, const char *key);
/* NULL also for a null. */
const char *text_member(const json *object, const char *key);
size_t size_of(const json *number);
bool is_true(const json *value);

#endif
