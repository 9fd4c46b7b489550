// A hash table from names to pointers, which lives in an arena.
#ifndef BASE_NAME_TABLE_H
#define BASE_NAME_TABLE_H

#include "base/arena.h"

#include <stdbool.h>

// Zeroed, it is empty.
typedef struct name_table {
    struct name_slot *slots;
    size_t count, capacity;
} name_table;

// NULL when the table does not have the name.
void *rst_table_get(const name_table *table, const char *name);

// Adds a name, which is not copied. One that the table already has keeps its first value.
// Returns false when memory runs out.
bool rst_table_add(name_table *table, arena *memory, const char *name, void *value);

#endif
