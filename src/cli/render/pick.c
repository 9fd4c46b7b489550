#include "cli/render/pick.h"

#include "base/error.h"
#include "cli/messages.h"

typedef struct picked_pixel {
    size_t frame;
    int x, y;
    rst_hit hit;
} picked_pixel;

static const char *const primitive_names[] = {
    [RST_TRIANGLES] = "triangle", [RST_LINES] = "line", [RST_POINTS] = "point"};

bool check_picks(const render_job *job, rst_error *error) {
    const rst_render_params *params = &job->look.params;
    for (size_t i = 0; i < option_count(&job->options, OPT_PICK); i++) {
        option_value pixel = option_at(&job->options, OPT_PICK, i);
        if (pixel.numbers[0] >= params->frame_width || pixel.numbers[1] >= params->frame_height)
            return rst_fail(error, RST_ERROR_ARGUMENT, "--pick %s lies outside --size %dx%d",
                            pixel.text, params->frame_width, params->frame_height);
    }
    return true;
}

static json_t *hit_to_json(const rst_hit *hit) {
    if (!hit->node)
        return json_null();
    return json_pack("{so so sI so ss sI so so so}",                             //
                     "node", json_from_text(rst_node_describe(hit->node)->name), //
                     "part", json_from_text(hit->part_name),                     //
                     "part_id", (json_int_t)hit->part + 1,                       //
                     "material", json_from_text(hit->material_name),             //
                     "primitive", primitive_names[hit->primitive],               //
                     "index", (json_int_t)hit->index,                            //
                     "position", json_from_vec3(hit->position),                  //
                     "normal", json_from_vec3(hit->normal),                      //
                     "distance", json_from_number(hit->distance));
}

static bool append_pick(json_t *list, const picked_pixel *pick, rst_error *error) {
    json_t *entry = json_pack("{sI si si so}", "frame", (json_int_t)pick->frame, "x", pick->x, "y",
                              pick->y, "hit", hit_to_json(&pick->hit));
    return json_array_append_new(list, entry) == 0 || rst_fail_memory(error);
}

static const char *or_none(const char *name) {
    return name && *name ? name : "(none)";
}

static void print_pick(const picked_pixel *pick, bool with_frame) {
    const rst_hit *hit = &pick->hit;
    if (with_frame)
        printf("frame %zu, ", pick->frame);
    print_line("pixel %d,%d%s", pick->x, pick->y, hit->node ? "" : ": nothing");
    if (!hit->node)
        return;
    print_line("  node      %s", or_none(rst_node_describe(hit->node)->name));
    print_line("  part      %s, id %u", or_none(hit->part_name), hit->part + 1);
    print_line("  material  %s", or_none(hit->material_name));
    print_line("  %-9s %u", primitive_names[hit->primitive], hit->index);
    print_line("  position  %.9g,%.9g,%.9g", hit->position.x, hit->position.y, hit->position.z);
    print_line("  normal    %.4g,%.4g,%.4g", hit->normal.x, hit->normal.y, hit->normal.z);
    print_line("  distance  %.6g", hit->distance);
}

bool report_picks(render_job *job, size_t frame, json_t *list, rst_error *error) {
    for (size_t i = 0; i < option_count(&job->options, OPT_PICK); i++) {
        rst_camera camera = job_seek(job, frame);
        option_value pixel = option_at(&job->options, OPT_PICK, i);
        picked_pixel pick = {
            .frame = frame, .x = (int)pixel.numbers[0], .y = (int)pixel.numbers[1]};
        if (!rst_pick(job->renderer, job->scene, &camera, &job->look.params, pick.x, pick.y,
                      &pick.hit, error))
            return false;
        if (!list)
            print_pick(&pick, job->plan.frame_count > 1);
        else if (!append_pick(list, &pick, error))
            return false;
    }
    return true;
}
