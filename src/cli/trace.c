// `rastrum trace`: one point in every coordinate system from the object to the window, or the way
// back from the window to a ray.
#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"
#include "camera/bend.h"
#include "cli/command.h"
#include "cli/json.h"
#include "cli/messages.h"
#include "options/job/job.h"

// By the bits of rst_clip_plane.
static const char *const plane_names[] = {"left", "right", "bottom", "top", "near", "far", "rim"};

typedef struct tracer {
    const option_set *options;
    const rst_scene *scene;
    rst_camera camera;
    rst_rect viewport;
    rst_mat4 model;
    rst_vec3 object, world;
    rst_trace pictures[RST_MAX_SHEET_VIEWS];
} tracer;

// Adding 0 turns -0 into 0.
static void print_numbers(const char *label, const double *numbers, int count) {
    printf("%-12s", label);
    for (int i = 0; i < count; i++)
        if (isfinite(numbers[i]))
            printf(" %14.8g", numbers[i] + 0.0);
        else
            printf(" %14s", "undefined");
    putchar('\n');
}

static void print_vector(const char *label, rst_vec3 v) {
    print_numbers(label, (const double[]){v.x, v.y, v.z}, 3);
}

static void print_matrix(const char *label, const rst_mat4 *matrix) {
    for (int row = 0; row < 4; row++)
        print_numbers(row == 0 ? label : "", matrix->m[row], 4);
    putchar('\n');
}

static void print_verdict(unsigned clipped_by) {
    if (clipped_by == 0) {
        puts("inside the view volume");
        return;
    }
    const char *before = "clipped by: ";
    for (size_t i = 0; i < COUNT_OF(plane_names); i++) {
        if (clipped_by >> i & 1) {
            printf("%s%s", before, plane_names[i]);
            before = ", ";
        }
    }
    putchar('\n');
}

static const char *picture_name(const rst_camera *camera, int picture) {
    if (camera->sheet_count > 0)
        return rst_view_name(camera->sheet[picture]);
    return picture == 0 ? "left eye" : "right eye";
}

static void print_picture(const tracer *t, int picture) {
    const rst_trace *p = &t->pictures[picture];
    if (p->picture_count > 1)
        printf("%s== %s\n", picture > 0 ? "\n" : "", picture_name(&t->camera, picture));
    print_matrix("model", &t->model);
    print_matrix("view", &p->matrices.view);
    print_matrix("projection", &p->matrices.projection);
    const rst_rect *v = &p->viewport;
    print_numbers("viewport", (const double[]){v->x, v->y, v->width, v->height}, 4);
    putchar('\n');
    print_vector("object", t->object);
    print_vector("world", t->world);
    print_vector("eye", p->eye);
    print_numbers("clip", (const double[]){p->clip.x, p->clip.y, p->clip.z, p->clip.w}, 4);
    print_vector("ndc", p->ndc);
    print_vector("window", p->window);
    print_verdict(p->clipped_by);
}

static json_t *matrix_json(const rst_mat4 *a) {
    return json_pack("[oooo]", json_from_numbers(a->m[0], 4), json_from_numbers(a->m[1], 4),
                     json_from_numbers(a->m[2], 4), json_from_numbers(a->m[3], 4));
}

static json_t *planes_json(unsigned clipped_by) {
    json_t *names = json_array();
    for (size_t i = 0; i < COUNT_OF(plane_names); i++)
        if (clipped_by >> i & 1)
            json_append(&names, json_string(plane_names[i]));
    return names;
}

static json_t *picture_json(const tracer *t, int picture) {
    const rst_trace *p = &t->pictures[picture];
    const double clip[] = {p->clip.x, p->clip.y, p->clip.z, p->clip.w};
    const rst_rect *v = &p->viewport;
    return json_pack("{so so so so so so sb so s{so so so} s[iiii]}",    //
                     "object", json_from_vec3(t->object),                //
                     "world", json_from_vec3(t->world),                  //
                     "eye", json_from_vec3(p->eye),                      //
                     "clip", json_from_numbers(clip, 4),                 //
                     "ndc", json_from_vec3(p->ndc),                      //
                     "window", json_from_vec3(p->window),                //
                     "inside", p->clipped_by == 0,                       //
                     "clipped_by", planes_json(p->clipped_by),           //
                     "matrices", "model", matrix_json(&t->model),        //
                     "view", matrix_json(&p->matrices.view),             //
                     "projection", matrix_json(&p->matrices.projection), //
                     "viewport", v->x, v->y, v->width, v->height);
}

// The first picture's keys stand at the top, whatever the camera. "pictures" lists all of several.
static json_t *point_json(const tracer *t) {
    json_t *root = picture_json(t, 0);
    int count = t->pictures[0].picture_count;
    if (count == 1)
        return root;
    json_t *pictures = json_array();
    for (int i = 0; i < count; i++) {
        json_t *picture = picture_json(t, i);
        json_put(&picture, "name", json_string(picture_name(&t->camera, i)));
        json_append(&pictures, picture);
    }
    json_put(&root, "pictures", pictures);
    return root;
}

static bool place_point(tracer *t, rst_error *error) {
    const char *name = option_text(t->options, OPT_NODE);
    const rst_node *node = name ? rst_scene_find_node(t->scene, name) : NULL;
    if (name && !node)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--node: the scene has no node \"%s\"", name);
    t->model = node ? rst_node_world_transform(node) : rst_mat4_identity();
    t->object = option_vec3(t->options, OPT_POINT);
    t->world = mat4_point(&t->model, t->object);
    return true;
}

static bool trace_point(tracer *t, rst_error *error) {
    if (!place_point(t, error))
        return false;
    int count = 1;
    for (int i = 0; i < count; i++) {
        rst_trace *p = &t->pictures[i];
        if (!rst_camera_trace(&t->camera, t->scene, t->viewport.width, t->viewport.height, i,
                              t->world, p, error))
            return false;
        p->window = vec3_add(p->window, vec3(t->viewport.x, t->viewport.y, 0));
        p->viewport.x += t->viewport.x;
        p->viewport.y += t->viewport.y;
        count = p->picture_count;
    }
    if (option_flag(t->options, OPT_JSON))
        return json_print(point_json(t), error);
    for (int i = 0; i < count; i++)
        print_picture(t, i);
    return true;
}

// Follows the ray until it meets something, and returns how many of its legs that takes.
static int follow_legs(const rst_scene *scene, const rst_ray *legs, int count, rst_hit *hit) {
    for (int i = 0; i < count; i++) {
        double length =
            i + 1 < count ? vec3_length(vec3_sub(legs[i + 1].origin, legs[i].origin)) : INFINITY;
        if (rst_scene_cast_ray(scene, legs[i].origin, legs[i].direction, length, hit))
            return i + 1;
    }
    return count;
}

static json_t *leg_json(rst_ray ray) {
    return json_pack("{so so}", "origin", json_from_vec3(ray.origin), "direction",
                     json_from_vec3(ray.direction));
}

static json_t *ray_json(const rst_ray *legs, int count, const rst_hit *hit) {
    json_t *root = leg_json(legs[0]);
    json_put(&root, "hit", hit->node ? json_from_vec3(hit->position) : json_null());
    if (count == 1)
        return root;
    json_t *bends = json_array();
    for (int i = 1; i < count; i++)
        json_append(&bends, leg_json(legs[i]));
    json_put(&root, "bends", bends);
    return root;
}

static bool trace_pixel(const tracer *t, rst_error *error) {
    rst_vec3 at =
        vec3_sub(option_vec3(t->options, OPT_PIXEL), vec3(t->viewport.x, t->viewport.y, 0));
    rst_ray legs[MAX_LEGS];
    int count = rst_camera_get_bent_ray(&t->camera, t->scene, t->viewport.width, t->viewport.height,
                                        at.x, at.y, legs, MAX_LEGS, error);
    if (count == 0)
        return false;
    if (vec3_is_zero(legs[0].direction))
        return rst_fail(error, RST_ERROR_ARGUMENT, "--pixel %s lies outside the camera's picture",
                        option_text(t->options, OPT_PIXEL));
    rst_hit hit = {0};
    count = follow_legs(t->scene, legs, count, &hit);
    if (option_flag(t->options, OPT_JSON))
        return json_print(ray_json(legs, count, &hit), error);
    for (int i = 0; i < count; i++) {
        print_vector(i == 0 ? "origin" : "bends at", legs[i].origin);
        print_vector("direction", legs[i].direction);
    }
    if (hit.node)
        print_vector("hit", hit.position);
    else
        puts("hits nothing");
    return true;
}

static bool trace_job(render_job *job, rst_error *error) {
    size_t frame = (size_t)option_integer(&job->options, OPT_FRAME);
    if (frame >= job->plan.frame_count)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--frame %zu is past the last, which is %zu",
                        frame, job->plan.frame_count - 1);
    const rst_render_params *params = &job->look.params;
    tracer t = {.options = &job->options,
                .scene = job->scene,
                .camera = job_seek(job, frame),
                .viewport = params->viewport};
    if (t.viewport.width == 0)
        t.viewport = (rst_rect){0, 0, params->frame_width, params->frame_height};
    return option_given(t.options, OPT_PIXEL) ? trace_pixel(&t, error) : trace_point(&t, error);
}

static int run_trace(const arguments *given) {
    if (!option_given(&given->options, OPT_POINT) && !option_given(&given->options, OPT_PIXEL))
        return report_failure(
            "trace needs --point X,Y,Z to follow, or --pixel X,Y to go back from");
    rst_error error;
    render_job job;
    if (!job_open(&job, &given->options, NULL, NULL, &error))
        return report_error(&error);
    bool fine = trace_job(&job, &error);
    job_close(&job);
    return fine ? EXIT_FINE : report_error(&error);
}

const cli_command trace_command = {
    .name = "trace",
    .usage = "[SCENE...] --point X,Y,Z",
    .summary = "follows a point through every coordinate system",
    .details = "Prints the matrices in use, the point in object, world, eye, clip, normalised "
               "device and window coordinates, and the planes that clip it, as OpenGL would have "
               "them. Window coordinates are pixels from the frame's top left corner, with centres "
               "at +0.5, and depth from 0 to 1.",
    .examples = {{"trace --eye 0,0,5 --target 0,0,0 --point 1,1,0", "from world to window"},
                 {"trace model.obj --view isometric --pixel 640,360", "from window to a ray"}},
    .place = IN_TRACE,
    .takes_scenes = true,
    .run = run_trace,
};
