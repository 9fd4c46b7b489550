#include "camera/survey.h"

#include "camera/scatter.h"
#include "camera/subject.h"

// Of the angle between a face's normal and the vertical.
#define GENTLE_COSINE 0.85
#define LEVEL_COSINE 0.998
// As shares of the site's height: how far a plumb line skips after a hit, and the lowest room.
#define SKIP_SHARE 1e-3
#define CRAWL_SHARE 0.01
// The eye's height, as a share of a room's and of that of the things around an open place.
#define INDOOR_EYE 0.5
#define OUTDOOR_EYE 0.3
// An open site that is narrower than so many times its height is a room with some walls left out.
#define STAGE_WIDTH 2.5

bool rst_site_open(site *place, const rst_scene *scene, rst_vec3 up) {
    rst_box bounds = rst_subject_bounds(scene);
    *place = (site){scene, rst_world_axes(&(rst_camera){.up = up}), bounds};
    if (box_is_empty(bounds))
        return false;
    rst_mat4 to_site = rst_view_matrix(&place->world, vec3(0, 0, 0));
    place->box = box_transform(&to_site, bounds);
    return place->box.max.x > place->box.min.x && place->box.max.y > place->box.min.y &&
           place->box.max.z > place->box.min.z;
}

rst_hit rst_site_cast(const site *place, rst_vec3 origin, rst_vec3 direction) {
    rst_hit hit;
    if (!rst_scene_cast_ray(place->scene, rst_axes_combine(&place->world, origin),
                            rst_axes_combine(&place->world, direction), INFINITY, &hit))
        hit.distance = INFINITY;
    return hit;
}

static void drop_plumb_line(const site *place, int line, spot_list *list) {
    double height = site_height(place), ceiling = place->box.max.y;
    cover above = COVER_SKY;
    rst_vec3 at = point_in_box(place->box, scatter_on_plan(line));
    at.y = ceiling + SKIP_SHARE * height;
    list->tops[line] = place->box.min.y;
    for (int storey = 0; storey < MAX_STOREYS && list->count < MAX_SPOTS; storey++) {
        rst_hit hit = rst_site_cast(place, at, vec3(0, -1, 0));
        if (!hit.node)
            return;
        at.y -= hit.distance;
        if (above == COVER_SKY)
            list->tops[line] = at.y;
        else if (hit.back_face)
            above = COVER_SHELL;
        double cosine = vec3_dot(hit.normal, place->world.up), headroom = ceiling - at.y;
        if (cosine > GENTLE_COSINE && (above == COVER_SKY || headroom > CRAWL_SHARE * height))
            list->spots[list->count++] = (spot){at, headroom, above, cosine > LEVEL_COSINE};
        above = hit.back_face ? COVER_CEILING : COVER_SHELL;
        ceiling = at.y;
        at.y -= SKIP_SHARE * height;
    }
}

void rst_find_spots(const site *place, int plumb_lines, spot_list *list) {
    list->count = 0;
    list->plumb_lines = plumb_lines;
    for (int i = 0; i < plumb_lines; i++)
        drop_plumb_line(place, i, list);
}

static bool is_shell_room(const site *place, const spot *s) {
    return s->cover == COVER_SHELL && s->level && s->headroom > 0.25 * site_height(place);
}

bool rst_keep_usable_spots(const site *place, spot_list *list) {
    int rooms = 0, ground = 0, kept = 0;
    for (const spot *s = list->spots; s < list->spots + list->count; s++) {
        rooms += is_shell_room(place, s);
        ground += s->cover == COVER_SKY && s->headroom > 0.6 * site_height(place);
    }
    bool is_shell = 3 * rooms > list->plumb_lines && rooms > 5 * ground;
    for (const spot *s = list->spots; s < list->spots + list->count; s++)
        if (is_shell ? is_shell_room(place, s) : s->cover != COVER_SHELL)
            list->spots[kept++] = *s;
    list->count = kept;
    return is_shell;
}

// The least value that has that share of all the weight at or below it; 0 if nothing has weight.
static double quantile(const double *values, const double *weights, int count, double share) {
    double total = 0, least = INFINITY;
    for (int i = 0; i < count; i++)
        total += weights[i];
    for (int i = 0; i < count; i++) {
        double below = 0;
        for (int j = 0; j < count; j++)
            below += values[j] <= values[i] ? weights[j] : 0;
        if (below >= share * total)
            least = fmin(least, values[i]);
    }
    return total > 0 ? least : 0;
}

double rst_ground_level(const spot_list *list) {
    double levels[MAX_SPOTS], weights[MAX_SPOTS];
    for (int i = 0; i < list->count; i++) {
        levels[i] = list->spots[i].foot.y;
        weights[i] = 1;
    }
    return quantile(levels, weights, list->count, 0.15);
}

// The lower rooms decide, since a hall is tall for show. The space under a table is no room.
static double room_height(const spot_list *list) {
    double heights[MAX_SPOTS], weights[MAX_SPOTS];
    int count = 0;
    for (int i = 0; i < list->count; i++)
        if (list->spots[i].cover != COVER_SKY)
            heights[count++] = list->spots[i].headroom;
    double typical = quantile(heights, heights, count, 0.5);
    for (int i = 0; i < count; i++)
        weights[i] = heights[i] > 0.2 * typical;
    return quantile(heights, weights, count, 0.25);
}

// Of the roofs and table tops that stand on the ground.
static double typical_height(const spot_list *list) {
    double heights[MAX_PLUMB_LINES], ground = rst_ground_level(list);
    for (int i = 0; i < list->plumb_lines; i++)
        heights[i] = fmax(list->tops[i] - ground, 0);
    return quantile(heights, heights, list->plumb_lines, 0.25);
}

double rst_eye_height(const site *place, const spot_list *list, bool indoors) {
    double height = site_height(place), room = indoors ? room_height(list) : 0;
    if (room > 0)
        return INDOOR_EYE * room;
    if (site_width(place) < STAGE_WIDTH * height)
        return INDOOR_EYE * height;
    double things = typical_height(list);
    return OUTDOOR_EYE * (things > CRAWL_SHARE * height ? things : height);
}
