// Threads take requests from one queue, the largest files first so that all finish together. The
// loading thread joins them when its own work is done.
#include "formats/textures/texture_batch.h"

#include "base/memory.h"
#include "formats/mending/mendings.h"
#include "scene/assembly.h"
#include "scene/texture/texture.h"

#include <rastrum/render.h>

#include <stdlib.h>
#include <string.h>

enum { WORTH_THREADS = 16 << 10 }; // bytes of picture files

bool rst_wants_map(const loader *load, bool is_color_map) {
    return load->params.maps == RST_MAPS_ALL ||
           (load->params.maps == RST_MAPS_COLOR && is_color_map);
}

static int code_of(const texture_use *use) {
    return (int)use->role << 8 | (int)use->channel << 4 | use->has_channel << 2 |
           use->may_be_art << 1 | use->may_cut;
}

// A new request has no path yet.
static texture_request *find_request(texture_batch *batch, const char *name, texture_use use) {
    loader *load = batch->load;
    const char *key = use.mask_path ? rst_loader_format(load, "%d %s\n%d %s", code_of(&use), name,
                                                        code_of(use.mask_use), use.mask_path)
                                    : rst_loader_format(load, "%d %s", code_of(&use), name);
    texture_request *request = key ? rst_table_get(&load->textures, key) : NULL;
    if (request)
        return request;
    request = rst_loader_allocate(load, sizeof *request);
    if (!request || !rst_loader_remember(load, &load->textures, key, request) ||
        !rst_reserve(&batch->requests, &batch->capacity, batch->count + 1, sizeof request)) {
        rst_loader_fail_memory(load);
        return NULL;
    }
    request->use = use;
    request->number = batch->count;
    batch->requests[batch->count++] = request;
    return request;
}

const texture_request *rst_batch_request_bytes(texture_batch *batch, const char *name,
                                               const void *bytes, size_t size, texture_role role) {
    name = rst_loader_string(batch->load, name, strlen(name));
    texture_request *request = name ? find_request(batch, name, (texture_use){.role = role}) : NULL;
    if (request && !request->path) {
        request->path = name;
        request->bytes = size ? bytes : "";
        request->file_size = size;
    }
    return request;
}

texture_request *rst_batch_request_use(texture_batch *batch, const char *path, texture_use use) {
    texture_request *request = find_request(batch, path, use);
    if (request && !request->path) {
        input_file file;
        rst_loader_open(batch->load, path, &file, NULL);
        request->path = path;
        request->file_size = file.size;
        rst_input_close(&file);
        rst_loader_add_source(batch->load, path);
    }
    return request;
}

const texture_request *rst_batch_request(texture_batch *batch, const char *path,
                                         texture_role role) {
    return rst_batch_request_use(batch, path, (texture_use){.role = role});
}

// Returns false when the queue is empty.
static bool decode_next(texture_batch *batch, picture *room) {
    size_t index = atomic_fetch_add(&batch->next, 1);
    if (index >= batch->count)
        return false;
    rst_make_texture(batch->load, batch->requests[index], room);
    if (batch->requests[index]->error.status == RST_ERROR_MEMORY)
        batch->next = batch->count;
    return true;
}

static void help(void *batch) {
    picture room = {0};
    while (decode_next(batch, &room))
        continue;
    rst_free_picture(&room);
}

static int by_number(const void *first, const void *second) {
    const texture_request *a = *(texture_request *const *)first;
    const texture_request *b = *(texture_request *const *)second;
    return (a->number > b->number) - (a->number < b->number);
}

static int largest_first(const void *first, const void *second) {
    const texture_request *a = *(texture_request *const *)first;
    const texture_request *b = *(texture_request *const *)second;
    return (a->file_size < b->file_size) - (a->file_size > b->file_size);
}

void rst_batch_start(texture_batch *batch) {
    size_t bytes = 0;
    for (size_t i = 0; i < batch->count; i++)
        bytes += batch->requests[i]->file_size;
    if (batch->helpers || bytes < WORTH_THREADS || !loader_ok(batch->load))
        return;
    qsort(batch->requests, batch->count, sizeof *batch->requests, largest_first);
    thread_pool *pool = rst_loader_pool(batch->load);
    size_t wanted = (size_t)rst_pool_threads(pool) - 1;
    wanted = wanted < batch->count ? wanted : batch->count;
    batch->helpers = rst_loader_allocate(batch->load, wanted * sizeof *batch->helpers);
    for (; batch->helpers && batch->helper_count < wanted; batch->helper_count++) {
        batch->helpers[batch->helper_count] = (pool_task){.run = help, .context = batch};
        rst_pool_start(pool, &batch->helpers[batch->helper_count]);
    }
}

static void report_mendings(const texture_batch *batch) {
    static const char *const texts[] = {
        "kept the colours of clear texels from showing as a halo",
        "kept what a cut-out covers the same at every distance",
        "blended a half-clear texture, as glass, in place of cutting it out",
        "kept an atlas's fill out of its patches",
        "kept the texels of pixel art square",
    };
    for (size_t kind = 0; kind < COUNT_OF(texts); kind++) {
        size_t count = 0;
        const char *first = NULL;
        for (size_t i = 0; i < batch->count; i++)
            if (batch->requests[i]->mended >> kind & 1 && count++ == 0)
                first = batch->requests[i]->path;
        rst_note_mending(batch->load, first, texts[kind], count, NULL);
    }
}

static void hand_over(loader *load, texture_request *request) {
    if (request->error.status == RST_ERROR_MEMORY)
        rst_loader_fail_memory(load);
    else if (request->error.status != RST_OK && request->decoded)
        rst_loader_miss(load, request->path, "%s; %s may stand in for it", request->error.message,
                        request->use.stand_in);
    else if (request->error.status != RST_OK)
        rst_loader_miss(load, request->path, "%s", request->error.message);
    if (request->error.status != RST_OK && request->decoded)
        rst_loader_add_source(load, request->use.stand_in);
    if (!loader_ok(load))
        rst_texture_destroy(&request->decoded);
    else if (request->decoded &&
             rst_scene_adopt_texture(load->scene, request->decoded, &load->error))
        request->texture = request->decoded;
}

bool rst_batch_finish(texture_batch *batch, double done, double done_after) {
    rst_batch_start(batch);
    picture decoded = {0};
    while (loader_ok(batch->load) && decode_next(batch, &decoded)) {
        size_t taken = batch->next;
        double share = taken < batch->count ? (double)taken / (double)batch->count : 1;
        rst_loader_progress(batch->load, done + share * (done_after - done));
    }
    rst_free_picture(&decoded);
    batch->next = batch->count;
    for (size_t i = 0; i < batch->helper_count; i++)
        rst_pool_finish(batch->load->pool, &batch->helpers[i]);
    if (batch->count)
        qsort(batch->requests, batch->count, sizeof *batch->requests, by_number);
    for (size_t i = 0; i < batch->count; i++)
        hand_over(batch->load, batch->requests[i]);
    report_mendings(batch);
    free(batch->requests);
    return loader_ok(batch->load);
}
