// A frame can write a part's number for every pixel, so all the differing pixels are counted. Names
// come from picking, which costs a small frame for each pixel: only the parts with the most
// differing pixels are named, and their materials are found from a sample of those pixels.
#include "options/verdict/blame.h"

#include "base/error.h"

#include <stdlib.h>

enum { MAX_PARTS = 10, PICKS_FOR_A_PART = 48 };

typedef struct part_search {
    const render_job *job;
    rst_camera camera;
    rst_render_params params; // with one sample, so that ids and picks both see pixel centres
    int width, height;
    size_t pixel_count;
    const uint8_t *errors;
    uint32_t *ids; // for each pixel, as in rst_outputs
    size_t id_count;
    // For each id: the differing pixels whose centres show it, and those that it is blamed for.
    uint64_t *shown, *blamed;
} part_search;

static bool draw_ids(part_search *search, rst_error *error) {
    rst_image *colors = rst_image_create(search->width, search->height, error);
    search->ids = calloc(search->pixel_count, sizeof *search->ids);
    rst_render_params params = search->params;
    params.outputs.parts = search->ids;
    bool drawn = colors && search->ids ? rst_render(search->job->renderer, search->job->scene,
                                                    &search->camera, &params, colors, error)
                                       : rst_fail_memory(error);
    rst_image_destroy(&colors);
    return drawn;
}

// An anti-aliased pixel at an edge mixes the parts on both sides. So that a change in one part does
// not incriminate all that it borders on, the pixel goes to the side with more differing pixels.
static uint32_t id_to_blame(const part_search *search, size_t pixel) {
    int reach = search->job->look.params.samples > 1;
    int centre_x = (int)(pixel % (size_t)search->width);
    int centre_y = (int)(pixel / (size_t)search->width);
    uint32_t best = search->ids[pixel];
    for (int y = centre_y - reach; y <= centre_y + reach; y++) {
        for (int x = centre_x - reach; x <= centre_x + reach; x++) {
            if (x < 0 || y < 0 || x >= search->width || y >= search->height)
                continue;
            uint32_t id = search->ids[(size_t)y * (size_t)search->width + (size_t)x];
            best = search->shown[id] > search->shown[best] ? id : best;
        }
    }
    return best;
}

static void count_pixels(part_search *search) {
    search->id_count = 1;
    for (size_t i = 0; i < search->pixel_count; i++)
        if (search->ids[i] >= search->id_count)
            search->id_count = (size_t)search->ids[i] + 1;
    search->shown = must_have(calloc(search->id_count, sizeof *search->shown));
    search->blamed = must_have(calloc(search->id_count, sizeof *search->blamed));
    for (size_t i = 0; i < search->pixel_count; i++)
        search->shown[search->ids[i]] += search->errors[i] != 0;
    for (size_t i = 0; i < search->pixel_count; i++)
        if (search->errors[i])
            search->blamed[id_to_blame(search, i)]++;
}

static uint32_t most_blamed(const part_search *search) {
    uint32_t best = 0;
    for (uint32_t id = 1; id < search->id_count; id++)
        best = search->blamed[id] > search->blamed[best] ? id : best;
    return best;
}

static bool pick_names(const part_search *search, size_t pixel, changed_part *part,
                       rst_error *error) {
    const render_job *job = search->job;
    int x = search->params.region_x + (int)(pixel % (size_t)search->width);
    int y = search->params.region_y + (int)(pixel / (size_t)search->width);
    rst_hit hit;
    if (!rst_pick(job->renderer, job->scene, &search->camera, &search->params, x, y, &hit, error))
        return false;
    if (!hit.node || hit.part + 1 != search->ids[pixel])
        return true;
    if (hit.part_name) {
        free(part->name);
        part->name = new_string("%s", hit.part_name);
    }
    if (hit.material && hit.material_name && !strings_contain(&part->materials, hit.material_name))
        strings_add(&part->materials, "%s", hit.material_name);
    return true;
}

// Picks at pixels spread evenly through the part's differing ones.
static bool name_part(const part_search *search, uint32_t id, changed_part *part,
                      rst_error *error) {
    part->name = new_string("%s", "");
    uint64_t seen = 0;
    for (size_t i = 0; i < search->pixel_count; i++) {
        if (!search->errors[i] || search->ids[i] != id)
            continue;
        bool sampled = seen++ * PICKS_FOR_A_PART % search->shown[id] < PICKS_FOR_A_PART;
        if (sampled && !pick_names(search, i, part, error))
            return false;
    }
    return true;
}

static bool name_worst_parts(part_search *search, frame_result *frame, rst_error *error) {
    count_pixels(search);
    frame->parts = must_have(calloc(MAX_PARTS, sizeof *frame->parts));
    while (frame->part_count < MAX_PARTS) {
        uint32_t id = most_blamed(search);
        if (search->blamed[id] == 0)
            break;
        changed_part *part = &frame->parts[frame->part_count++];
        part->pixels = search->blamed[id];
        search->blamed[id] = 0;
        if (id != 0 && !name_part(search, id, part, error))
            return false;
    }
    return true;
}

bool blame_parts(render_job *job, const uint8_t *errors, frame_result *frame, rst_error *error) {
    part_search search = {.job = job,
                          .camera = job_seek(job, frame->number),
                          .params = job->look.params,
                          .width = frame->width,
                          .height = frame->height,
                          .pixel_count = (size_t)frame->width * (size_t)frame->height,
                          .errors = errors};
    search.params.samples = 1;
    bool done = draw_ids(&search, error) && name_worst_parts(&search, frame, error);
    free(search.ids);
    free(search.shown);
    free(search.blamed);
    return done;
}
