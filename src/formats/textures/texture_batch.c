// Threads take requests from one queue, the largest files first so that all finish together. The
// loading thread joins them when its own work is done.
#include "formats/textures/texture_batch.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/mtl/bump.h"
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

const texture_request *rst_batch_request_bytes(texture_batch *batch, const char *name,
                                               const void *bytes, size_t size, texture_role role) {
    loader *load = batch->load;
    const char *key = rst_loader_format(load, "%d %s", role, name);
    texture_request *request = key ? rst_table_get(&load->textures, key) : NULL;
    if (request)
        return request;
    request = rst_loader_allocate(load, sizeof *request);
    if (!request || !rst_loader_remember(load, &load->textures, key, request) ||
        !rst_reserve(&batch->requests, &batch->capacity, batch->count + 1, sizeof request)) {
        rst_loader_fail_memory(load);
        return NULL;
    }
    *request = (texture_request){strchr(key, ' ') + 1, bytes, role, size, .number = batch->count};
    batch->requests[batch->count++] = request;
    return request;
}

const texture_request *rst_batch_request(texture_batch *batch, const char *path,
                                         texture_role role) {
    input_file file;
    rst_loader_open(batch->load, path, &file, NULL);
    size_t size = file.size;
    rst_input_close(&file);
    return rst_loader_add_source(batch->load, path)
               ? rst_batch_request_bytes(batch, path, NULL, size, role)
               : NULL;
}

static rst_texture *make_texture(picture *decoded, texture_request *request) {
    if (request->role == TEXTURE_BUMP && !rst_holds_normals(decoded) &&
        !rst_heights_to_normals(decoded)) {
        rst_fail_memory(&request->error);
        return NULL;
    }
    rst_image *image = rst_image_wrap(decoded->pixels, decoded->width, decoded->height,
                                      4 * (size_t)decoded->width, RST_PIXELS_RGBA, &request->error);
    rst_texture_params params = {.name = request->path, .linear = request->role >= TEXTURE_DATA};
    rst_texture *texture = image ? rst_texture_create(image, &params, &request->error) : NULL;
    rst_image_destroy(&image);
    return texture;
}

// Returns false when the queue is empty.
static bool decode_next(texture_batch *batch, picture *decoded) {
    size_t index = atomic_fetch_add(&batch->next, 1);
    if (index >= batch->count)
        return false;
    texture_request *request = batch->requests[index];
    input_file file = rst_input_from_memory(request->path, request->bytes, request->file_size);
    if ((request->bytes || rst_loader_open(batch->load, request->path, &file, &request->error)) &&
        rst_decode_picture(&file, RST_MAX_TEXTURE_SIZE, decoded, &request->error))
        request->decoded = make_texture(decoded, request);
    rst_input_close(&file);
    if (request->error.status == RST_ERROR_MEMORY)
        batch->next = batch->count;
    return true;
}

static void *help(void *batch) {
    picture decoded = {0};
    while (decode_next(batch, &decoded))
        continue;
    rst_free_picture(&decoded);
    return NULL;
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

// Threads that cannot be had are not missed: the loading thread does their work.
void rst_batch_start(texture_batch *batch) {
    size_t bytes = 0;
    for (size_t i = 0; i < batch->count; i++)
        bytes += batch->requests[i]->file_size;
    if (batch->helpers || bytes < WORTH_THREADS || !loader_ok(batch->load))
        return;
    qsort(batch->requests, batch->count, sizeof *batch->requests, largest_first);
    int threads = batch->load->params.threads;
    size_t wanted = (size_t)(threads ? threads : rst_core_count()) - 1;
    wanted = wanted < batch->count ? wanted : batch->count;
    batch->helpers = rst_loader_allocate(batch->load, wanted * sizeof *batch->helpers);
    while (batch->helpers && batch->helper_count < wanted &&
           pthread_create(&batch->helpers[batch->helper_count], NULL, help, batch) == 0)
        batch->helper_count++;
}

static void hand_over(loader *load, texture_request *request) {
    if (request->error.status == RST_ERROR_MEMORY)
        rst_loader_fail_memory(load);
    if (!loader_ok(load))
        rst_texture_destroy(&request->decoded);
    else if (request->error.status != RST_OK)
        rst_loader_miss(load, request->path, "%s", request->error.message);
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
        pthread_join(batch->helpers[i], NULL);
    if (batch->count)
        qsort(batch->requests, batch->count, sizeof *batch->requests, by_number);
    for (size_t i = 0; i < batch->count; i++)
        hand_over(batch->load, batch->requests[i]);
    free(batch->requests);
    return loader_ok(batch->load);
}
