// An OBJ file is cut into chunks of whole statements, which are parsed on all cores. A chunk
// cannot know what came before it, so it keeps indices as they are written, and notes each change
// of material, part or smoothing group for later.
#ifndef FORMATS_OBJ_CHUNK_H
#define FORMATS_OBJ_CHUNK_H

#include "formats/loader.h"
#include "formats/mtl/dialect.h"
#include "formats/statement.h"
#include "mesh/mesh.h"

enum { PRIMITIVE_KINDS = 3 };

// The first three are the attributes that a corner can have an index for, in the file's order.
typedef enum obj_list_kind {
    OBJ_POSITIONS,  // double x, y, z; NaN where the file's is not finite
    OBJ_UVS,        // float u, v
    OBJ_NORMALS,    // float x, y, z; zero where the file's is broken
    OBJ_COLORS,     // float r, g, b, a for the first so many positions; NaN where there is none
    OBJ_INDICES,    // int32_t; 0 where a corner has no such attribute
    OBJ_BATCHES,    // obj_batch
    OBJ_DIRECTIVES, // obj_directive
    OBJ_LISTS,
} obj_list_kind;

enum { OBJ_ATTRIBUTES = OBJ_NORMALS + 1 };

typedef struct obj_list {
    void *items;
    size_t count;
} obj_list;

// Elements (f, l or p statements) of one shape on consecutive lines. An ordinary chunk has a few,
// which is all that it takes to know the line of every index.
typedef struct obj_batch {
    int line;
    uint32_t count, corners;
    uint8_t primitive;             // an rst_primitive
    uint8_t stride;                // indices for each corner: 1, or OBJ_ATTRIBUTES
    uint32_t seen[OBJ_ATTRIBUTES]; // so far in this chunk: negative indices count back from here
} obj_batch;

typedef enum obj_directive_kind {
    OBJ_MTLLIB,
    OBJ_USEMTL,
    OBJ_OBJECT,
    OBJ_GROUP,
    OBJ_SMOOTHING,
    OBJ_MRGB,
    OBJ_LOST_VERTEX, // the last position was not finite
} obj_directive_kind;

typedef struct obj_directive {
    obj_directive_kind kind;
    int line;
    uint32_t positions, primitives[PRIMITIVE_KINDS]; // so far in this chunk
    const char *text;
} obj_directive;

// What is wrong but can be lived with. Each kind becomes one warning.
typedef enum obj_flaw_kind {
    FLAW_LOST_VERTEX,
    FLAW_BROKEN_UV,
    FLAW_BROKEN_NORMAL,
    FLAW_MISSING_UV,
    FLAW_MISSING_NORMAL,
    FLAW_TOO_FEW_CORNERS,
    FLAW_FREE_FORM,
    FLAW_COMMAND,
    FLAW_NEWMTL,
    FLAW_UNKNOWN,
    FLAW_KINDS,
} obj_flaw_kind;

typedef struct obj_flaw {
    uint32_t count;
    int line; // of the first
} obj_flaw;

// Lines are counted from 0 at the chunk's start.
typedef struct obj_chunk {
    size_t offset, size; // in the file
    int lines;
    obj_list lists[OBJ_LISTS];
    uint32_t primitives[PRIMITIVE_KINDS];
    bool uses[OBJ_ATTRIBUTES], has_zero_normal;
    obj_flaw flaws[FLAW_KINDS];
    rst_error error; // without file and line
    int error_line;

    // What the chunks before it hold; known once all are parsed.
    size_t first_line, first_item[OBJ_ATTRIBUTES], first_primitive[PRIMITIVE_KINDS];
} obj_chunk;

static inline void note_flaw(obj_chunk *chunk, obj_flaw_kind kind, int line) {
    if (chunk->flaws[kind].count++ == 0)
        chunk->flaws[kind].line = line;
}

// One thread's memory. It parses each chunk in the same buffers, which stay in its cache, and
// then copies the lists to `kept`.
typedef struct obj_workspace {
    _Alignas(64) char *text;
    size_t text_capacity;
    obj_list lists[OBJ_LISTS];
    size_t capacities[OBJ_LISTS];
    statement_reader statements;
    arena kept;
} obj_workspace;

// Sets the chunk's `error` if it fails.
void rst_parse_chunk(const input_file *file, obj_chunk *chunk, obj_workspace *workspace);

// A whole file, parsed.
typedef struct obj_file {
    const char *path;
    const dialect *dialect; // that its first comments name, or NULL
    obj_chunk *chunks;
    size_t chunk_count;
    size_t items[OBJ_ATTRIBUTES], primitives[PRIMITIVE_KINDS];
    thread_pool *pool; // NULL for a small file
    obj_workspace *workspaces;
    int workspace_count;
} obj_file;

// The file is to be freed after a failure too. Progress runs from 0 to `done_after`.
bool rst_parse_obj(loader *load, const input_file *input, obj_file *file, double done_after);
void rst_free_obj(obj_file *file);

// Fails with the error of the first chunk that has one. Returns loader_ok().
bool rst_check_chunks(loader *load, const obj_file *file);

// Steps through all directives in the file's order:
//     for (obj_cursor at = {.file = file}; next_directive(&at);)
typedef struct obj_cursor {
    const obj_file *file;
    size_t chunk_index, next;
    const obj_chunk *chunk;
    const obj_directive *directive;
    size_t line; // in the file, from 1
} obj_cursor;

static inline bool next_directive(obj_cursor *at) {
    for (; at->chunk_index < at->file->chunk_count; at->chunk_index++, at->next = 0) {
        at->chunk = &at->file->chunks[at->chunk_index];
        const obj_list *directives = &at->chunk->lists[OBJ_DIRECTIVES];
        if (at->next < directives->count) {
            at->directive = (const obj_directive *)directives->items + at->next++;
            at->line = at->chunk->first_line + (size_t)at->directive->line;
            return true;
        }
    }
    return false;
}

#endif
