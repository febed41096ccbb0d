#include "json.h"
#include "check.h"

static json parse(char **next) {
    json value = {.type = (enum json_type)(*next)[0]};
    value.length = strtoul(*next + 1, next, 10);
    ++*next;
    if (value.type != JSON_ARRAY && value.type != JSON_OBJECT) {
        value.text = *next;
        *next += value.length;
        *(*next)++ = '\0';
        return value;
    }
    value.children = malloc((value.length + 1) * sizeof(json));
    for (size_t i = 0; i < value.length; i++) {
        json key = value.type == JSON_OBJECT ? parse(next) : (json){.text = NULL};
        value.children[i] = parse(next);
        value.children[i].key = key.text;
        value.children[i].key_length = key.length;
    }
    return value;
}

static void release(json *value) {
    for (size_t i = 0; value->children && i < value->length; i++) release(&value->children[i]);
    free(value->children);
}

void for_each_case(const char *name, void (*run)(const json *, size_t)) {
    char file[4096];
    snprintf(file, sizeof file, "%s/%s", variable("TOMLRS_C_CASES"), name);
    char *text = read_whole(file, NULL), *next = text;
    json cases = parse(&next);
    CHECK(cases.length > 0);
    for (size_t i = 0; i < cases.length; i++) {
        begin_case(text_member(&cases.children[i], "name"));
        run(&cases.children[i], i);
    }
    printf("%s: %zu cases\n", name, cases.length);
    release(&cases);
    free(text);
}

const json *member(const json *object, const char *key) {
    for (size_t i = 0; object && object->type == JSON_OBJECT && i < object->length; i++) {
        if (strcmp(object->children[i].key, key) == 0) return &object->children[i];
    }
    return NULL;
}

const char *text_member(const json *object, const char *key) {
    const json *found = member(object, key);
    return found && found->type != JSON_NULL ? found->text : NULL;
}

size_t size_of(const json *number) {
    return number && number->text ? strtoull(number->text, NULL, 10) : 0;
}

bool is_true(const json *value) { return value && strcmp(value->text, "true") == 0; }
