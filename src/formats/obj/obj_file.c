// Cuts an OBJ file into chunks, has them parsed in parallel, and adds up what they hold. Where the
// cuts fall depends on the file alone, and never on the number of threads.
#include "formats/obj/obj_chunk.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 128 << 10, LARGEST_CHUNK = 1 << 30, WORTH_THREADS = 4, WINDOW_SIZE = 512 };

// The first place after `from` where a statement is sure to begin: at the start of a line, when
// the last thing to be seen before it is no backslash.
static size_t find_cut(loader *load, const input_file *input, size_t from) {
    char window[WINDOW_SIZE], previous = 0, last_visible = '\\';
    for (size_t offset = from; offset < input->size; offset += WINDOW_SIZE) {
        size_t size = input->size - offset < WINDOW_SIZE ? input->size - offset : WINDOW_SIZE;
        if (offset - from > LARGEST_CHUNK)
            rst_loader_fail(load, RST_ERROR_LIMIT, "%s: has a line over the limit of 1 GiB",
                            input->path);
        if (!loader_ok(load) || !rst_input_read(input, offset, window, size, &load->error))
            break;
        for (size_t i = 0; i < size; previous = window[i++]) {
            if (is_line_end(previous) && !is_line_end(window[i]) && last_visible != '\\')
                return offset + i;
            if ((uint8_t)window[i] > ' ')
                last_visible = window[i];
        }
    }
    return input->size;
}

static bool cut_into_chunks(loader *load, const input_file *input, obj_file *file) {
    file->chunks = calloc(input->size / CHUNK_SIZE + 1, sizeof *file->chunks);
    if (!file->chunks)
        return rst_loader_fail_memory(load);
    for (size_t offset = 0; offset < input->size;) {
        obj_chunk *chunk = &file->chunks[file->chunk_count++];
        chunk->offset = offset;
        offset = find_cut(load, input, offset + CHUNK_SIZE);
        chunk->size = offset - chunk->offset;
    }
    return loader_ok(load);
}

typedef struct parse_job {
    loader *load;
    const input_file *input;
    obj_file *file;
    double done_after;
    atomic_size_t last_needed; // no chunk after one that failed is of any use
} parse_job;

static void parse_one(void *context, size_t index, int thread) {
    parse_job *job = context;
    obj_file *file = job->file;
    if (index > job->last_needed)
        return;
    rst_parse_chunk(job->input, &file->chunks[index], &file->workspaces[thread]);
    double done = job->done_after * (double)index / (double)file->chunk_count;
    if (file->chunks[index].error.status != RST_OK ||
        (thread == 0 && !rst_loader_progress(job->load, done)))
        job->last_needed = index;
}

static bool add_up(loader *load, obj_file *file) {
    size_t line = 1, most = 0;
    for (obj_chunk *chunk = file->chunks; chunk < file->chunks + file->chunk_count; chunk++) {
        chunk->first_line = line;
        line += (size_t)chunk->lines;
        for (int kind = 0; kind < OBJ_ATTRIBUTES; kind++) {
            chunk->first_item[kind] = file->items[kind];
            file->items[kind] += chunk->lists[kind].count;
            most = file->items[kind] > most ? file->items[kind] : most;
        }
        for (int kind = 0; kind < PRIMITIVE_KINDS; kind++) {
            chunk->first_primitive[kind] = file->primitives[kind];
            file->primitives[kind] += chunk->primitives[kind];
            most = file->primitives[kind] > most ? file->primitives[kind] : most;
        }
    }
    return most <= RST_MAX_PRIMITIVES ||
           rst_loader_fail(load, RST_ERROR_LIMIT,
                           "%s: is over the limit of %d vertices, triangles, lines or points",
                           file->path, RST_MAX_PRIMITIVES);
}

bool rst_check_chunks(loader *load, const obj_file *file) {
    for (const obj_chunk *chunk = file->chunks; chunk < file->chunks + file->chunk_count; chunk++) {
        if (chunk->error.status == RST_ERROR_FORMAT)
            return rst_loader_fail(load, RST_ERROR_FORMAT, "%s:%zu: %s", file->path,
                                   chunk->first_line + (size_t)chunk->error_line,
                                   chunk->error.message);
        if (chunk->error.status != RST_OK)
            return rst_loader_fail(load, chunk->error.status, "%s", chunk->error.message);
    }
    return loader_ok(load);
}

bool rst_parse_obj(loader *load, const input_file *input, obj_file *file, double done_after) {
    *file = (obj_file){.path = input->path};
    char start[WINDOW_SIZE];
    size_t size = input->size < sizeof start ? input->size : sizeof start;
    if (!rst_input_read(input, 0, start, size, &load->error) || !cut_into_chunks(load, input, file))
        return false;
    file->dialect = load->params.literal ? NULL : rst_find_dialect(start, size);
    file->pool = file->chunk_count >= WORTH_THREADS ? rst_loader_pool(load) : NULL;
    int threads = rst_pool_threads(file->pool);
    file->workspaces = rst_allocate((size_t)threads, sizeof *file->workspaces);
    if (!file->workspaces || !loader_ok(load))
        return rst_loader_fail_memory(load);
    file->workspace_count = threads;
    memset(file->workspaces, 0, (size_t)threads * sizeof *file->workspaces);
    parse_job job = {load, input, file, done_after, SIZE_MAX};
    rst_pool_run(file->pool, file->chunk_count, parse_one, &job);
    return add_up(load, file) && rst_check_chunks(load, file);
}

void rst_free_obj(obj_file *file) {
    for (int i = 0; i < file->workspace_count; i++) {
        obj_workspace *space = &file->workspaces[i];
        free(space->text);
        free(space->statements.text);
        for (int kind = 0; kind < OBJ_LISTS; kind++)
            free(space->lists[kind].items);
        rst_arena_free(&space->kept);
    }
    free(file->workspaces);
    free(file->chunks);
    *file = (obj_file){0};
}
