// Telling a room from an object. Any closed model has a space inside it, so walls are not enough:
// there must be a level floor, and the space must have been made to be seen.
#include "camera/inside.h"

#include "base/exact_math.h"
#include "base/vector.h"
#include "camera/survey.h"

enum {
    PLUMB_LINES = 16,
    ROOMS_NEEDED = 4, // more than the open places
    RAYS = 20,
    WINDOWS = 2, // so many rays may leave
};

// From half the room's height, all around, and now and then down to where furniture stands.
// Returns 1 for a room, -1 for a place that is open to the outside, and 0 for a mere hollow.
static int vote_of(const site *place, const spot *at) {
    rst_vec3 eye = vec3_add(at->foot, vec3(0, at->headroom / 2, 0));
    const rst_material *shell = NULL;
    int misses = 0, fronts = 0, furniture = 0;
    double reach = 0;
    rst_hit hits[RAYS];
    for (int i = 0; i < RAYS; i++) {
        double angle = 360.0 * (i + 0.3) / RAYS;
        hits[i] =
            rst_site_cast(place, eye, vec3(rst_sin(angle), i % 3 == 2 ? -0.5 : 0, rst_cos(angle)));
        misses += !hits[i].node;
        if (misses > WINDOWS)
            return -1;
        reach = hits[i].node ? fmax(reach, hits[i].distance) : reach;
        shell = hits[i].back_face ? hits[i].material : shell;
    }
    for (int i = 0; i < RAYS; i++) {
        bool front = hits[i].node && !hits[i].back_face;
        fronts += front;
        furniture += front && hits[i].material != shell;
    }
    // A bottle is narrower than that.
    bool roomy = reach > 0.6 * at->headroom;
    return roomy && (4 * fronts >= 3 * RAYS || furniture > 0);
}

bool rst_site_is_interior(const site *place) {
    spot_list list;
    rst_find_spots(place, PLUMB_LINES, &list);
    int rooms = 0;
    double tallest = 0;
    for (const spot *s = list.spots; s < list.spots + list.count; s++)
        tallest = s->cover != COVER_SKY ? fmax(tallest, s->headroom) : tallest;
    if (tallest < 0.1 * site_height(place))
        return false;
    for (const spot *s = list.spots; s < list.spots + list.count && rooms < ROOMS_NEEDED; s++)
        if (s->cover != COVER_SKY && s->level && s->headroom > 0.25 * tallest)
            rooms += vote_of(place, s);
    return rooms >= ROOMS_NEEDED;
}

bool rst_scene_is_interior(const rst_scene *scene, rst_vec3 up) {
    site place;
    return rst_site_open(&place, scene, up) && rst_site_is_interior(&place);
}
