// Open addressing with linear probing, at most half full, on the FNV-1a hash.
#include "base/name_table.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_CAPACITY = 16 };

typedef struct name_slot {
    const char *name;
    void *value;
} name_slot;

// The slot that holds the name, or the free one where it belongs.
static name_slot *find_slot(const name_table *table, const char *name) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *at = name; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 0x100000001b3U;
    size_t last = table->capacity - 1, index = (size_t)(hash ^ hash >> 32) & last;
    while (table->slots[index].name && strcmp(table->slots[index].name, name) != 0)
        index = (index + 1) & last;
    return &table->slots[index];
}

static bool grow(name_table *table, arena *memory) {
    name_table larger = {.count = table->count,
                         .capacity = table->capacity ? 2 * table->capacity : FIRST_CAPACITY};
    larger.slots = rst_arena_allocate(memory, larger.capacity * sizeof(name_slot));
    if (!larger.slots)
        return false;
    memset(larger.slots, 0, larger.capacity * sizeof(name_slot));
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].name)
            *find_slot(&larger, table->slots[i].name) = table->slots[i];
    *table = larger;
    return true;
}

void *rst_table_get(const name_table *table, const char *name) {
    return table->count ? find_slot(table, name)->value : NULL;
}

bool rst_table_add(name_table *table, arena *memory, const char *name, void *value) {
    if (2 * table->count >= table->capacity && !grow(table, memory))
        return false;
    name_slot *slot = find_slot(table, name);
    if (!slot->name) {
        *slot = (name_slot){name, value};
        table->count++;
    }
    return true;
}
