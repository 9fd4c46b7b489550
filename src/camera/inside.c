// Choosing a view as a photographer would: find the floors, turn around once on each, back up
// against the wall behind the longest views, and take the one that shows the most.
#include "camera/inside.h"

#include "base/exact_math.h"
#include "base/vector.h"
#include "camera/survey.h"

enum {
    SPOTS_TRIED = 40,
    HEADINGS = 16,
    FINALISTS = 14,
    COLUMNS = 14, // of the rays that stand for a picture
    ROWS = 7,
};

// Half the picture, at distance 1.
#define HALF_WIDTH 0.95
#define HALF_HEIGHT 0.52
// In eye heights: the room that someone needs above the feet, and around the eye.
#define HEADROOM 1.25
#define ELBOW_ROOM 0.3
// A scene whose best view scores less is an object.
#define LEAST_SCORE 0.15

typedef struct outlook {
    rst_vec3 eye, ahead; // in the site's coordinates; `ahead` is level and of unit length
    double eye_height;
    double appeal; // of its floor: the ground floor has 1, and those above have less
    double score;
} outlook;

static rst_vec3 right_of(rst_vec3 ahead) {
    return vec3(-ahead.z, 0, ahead.x);
}

static rst_vec3 step(rst_vec3 from, rst_vec3 direction, double distance) {
    return vec3_add(from, vec3_scale(direction, distance));
}

// How far it is to the edge of the site.
static double way_out(const site *place, rst_vec3 from, rst_vec3 direction) {
    double x = (direction.x > 0 ? place->box.max.x : place->box.min.x) - from.x;
    double z = (direction.z > 0 ? place->box.max.z : place->box.min.z) - from.z;
    return fmin(direction.x != 0 ? x / direction.x : INFINITY,
                direction.z != 0 ? z / direction.z : INFINITY);
}

// ---- The first round: a turn on the spot

// Keeps the best in order. Of those that look the same way from one floor, only two may stay, so
// that the final has a choice.
static void nominate(outlook finalists[FINALISTS], outlook entry) {
    int leaving = FINALISTS - 1, alike = 0;
    for (int i = 0; i < FINALISTS && alike < 2; i++) {
        const outlook *other = &finalists[i];
        if (vec3_dot(other->ahead, entry.ahead) > 0.99 &&
            fabs(other->eye.y - entry.eye.y) < entry.eye_height && ++alike == 2)
            leaving = i;
    }
    if (!(entry.score > finalists[leaving].score))
        return;
    for (; leaving > 0 && finalists[leaving - 1].score < entry.score; leaving--)
        finalists[leaving] = finalists[leaving - 1];
    finalists[leaving] = entry;
}

static void turn_around(const site *place, outlook from, outlook finalists[FINALISTS]) {
    rst_vec3 headings[HEADINGS];
    double lengths[HEADINGS];
    int walls = 0;
    for (int i = 0; i < HEADINGS; i++) {
        double angle = 360.0 * i / HEADINGS;
        headings[i] = vec3(-rst_sin(angle), 0, -rst_cos(angle));
        rst_hit hit = rst_site_cast(place, from.eye, headings[i]);
        if (hit.distance < ELBOW_ROOM * from.eye_height / 2)
            return;
        walls += hit.node != NULL;
        lengths[i] = hit.node ? hit.distance : way_out(place, from.eye, headings[i]) / 2;
    }
    for (int i = 0; i < HEADINGS && walls > 0; i++) {
        double beside = lengths[(i + 1) % HEADINGS] + lengths[(i + HEADINGS - 1) % HEADINGS];
        double behind = lengths[(i + HEADINGS / 2) % HEADINGS];
        from.ahead = headings[i];
        from.score = (lengths[i] + 0.75 * behind + beside) * walls * from.appeal;
        nominate(finalists, from);
    }
}

// ---- The final: a rough picture

// Moves as far as the floor stays at its height, up to `distance`.
static void walk(const site *place, outlook *view, rst_vec3 direction, double distance) {
    for (int tries = 0; tries < 4 && distance > 0; tries++) {
        rst_vec3 to = step(view->eye, direction, distance * (1 - tries / 4.0));
        double drop = rst_site_cast(place, to, vec3(0, -1, 0)).distance;
        double rise = rst_site_cast(place, to, vec3(0, 1, 0)).distance;
        if (fabs(drop - view->eye_height) < 0.15 * view->eye_height &&
            rise > (HEADROOM - 1) * view->eye_height) {
            view->eye = step(to, vec3(0, 1, 0), view->eye_height - drop);
            return;
        }
    }
}

static double free_way(const site *place, rst_vec3 from, rst_vec3 direction) {
    return fmin(rst_site_cast(place, from, direction).distance, way_out(place, from, direction));
}

// To the middle between the nearest things that line the view, such as two rows of columns.
static void step_to_middle(const site *place, outlook *view) {
    enum { STATIONS = 6 };
    rst_vec3 right = right_of(view->ahead), left = vec3_scale(right, -1);
    double stride = free_way(place, view->eye, view->ahead) / (2 * STATIONS);
    double to_right = INFINITY, to_left = INFINITY;
    for (int i = 0; i < STATIONS; i++) {
        rst_vec3 station = step(view->eye, view->ahead, i * stride);
        to_right = fmin(to_right, free_way(place, station, right));
        to_left = fmin(to_left, free_way(place, station, left));
    }
    walk(place, view, to_right > to_left ? right : left, fabs(to_right - to_left) / 2);
}

static void back_up(const site *place, outlook *view) {
    rst_vec3 back = vec3_scale(view->ahead, -1);
    double room =
        fmin(rst_site_cast(place, view->eye, back).distance - 1.5 * ELBOW_ROOM * view->eye_height,
             0.99 * way_out(place, view->eye, back));
    // On open ground there is no wall to stop at, and all would shrink into the distance.
    walk(place, view, back, fmin(room, 10 * view->eye_height));
}

static bool same_thing(const rst_hit *a, const rst_hit *b) {
    return a->node == b->node && a->material == b->material && a->part == b->part;
}

static bool same_surface(const rst_hit *a, const rst_hit *b) {
    return same_thing(a, b) && (!a->node || vec3_dot(a->normal, b->normal) > 0.9);
}

// Grows with the number of things and edges in the picture.
static double richness(const rst_hit hits[ROWS * COLUMNS]) {
    int things = 0, edges = 0;
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        int first = 0;
        while (!same_thing(&hits[first], &hits[i]))
            first++;
        things += first == i;
        edges += i % COLUMNS > 0 && !same_surface(&hits[i], &hits[i - 1]);
        edges += i >= COLUMNS && !same_surface(&hits[i], &hits[i - COLUMNS]);
    }
    return sqrt(things) * (0.1 + (double)edges / (2 * ROWS * COLUMNS));
}

static double judge(const site *place, const outlook *view) {
    const double share = 1.0 / (ROWS * COLUMNS);
    double close = fmin(2 * view->eye_height, site_width(place) / 2);
    rst_hit hits[ROWS * COLUMNS];
    double depth = 0, clear = 1, filled = 1, fronts = 0;
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        int row = i / COLUMNS, column = i % COLUMNS;
        double x = 2.0 * column / (COLUMNS - 1) - 1, y = 1 - 2.0 * row / (ROWS - 1);
        rst_vec3 ray = step(view->ahead, right_of(view->ahead), x * HALF_WIDTH);
        hits[i] = rst_site_cast(place, view->eye, step(ray, vec3(0, 1, 0), y * HALF_HEIGHT));
        if (!hits[i].node) {
            filled -= y < 0 ? 2 * share : share / 2; // the sky is welcome, and an abyss is not
            continue;
        }
        depth += share * sqrt(fmin(hits[i].distance / site_width(place), 1)) * (1.5 - fabs(x));
        clear -= share * fmax(1 - hits[i].distance / close, 0);
        fronts += hits[i].back_face ? 0 : share;
    }
    filled = fmax(filled, 0);
    return richness(hits) * depth * clear * clear * clear * filled * filled * (1 + fronts) *
           view->appeal;
}

static void consider(const site *place, outlook view, outlook *best) {
    view.score = judge(place, &view);
    // Of two views that are as good as each other, rounding must not choose.
    if (view.score > best->score * 1.001)
        *best = view;
}

static void search(const site *place, const spot_list *list, double eye_height, outlook *best) {
    outlook finalists[FINALISTS] = {0};
    double ground = rst_ground_level(list);
    int tried = 0;
    for (const spot *s = list->spots; s < list->spots + list->count && tried < SPOTS_TRIED; s++) {
        double above_ground = fmax(s->foot.y - ground, 0) / eye_height;
        bool on_furniture = above_ground > 0.2 && above_ground < 1 && s->level;
        if (s->headroom < HEADROOM * eye_height || on_furniture)
            continue;
        tried++;
        turn_around(place,
                    (outlook){.eye = step(s->foot, vec3(0, 1, 0), eye_height),
                              .eye_height = eye_height,
                              .appeal = 1 / (1 + above_ground / 4)},
                    finalists);
    }
    for (outlook *view = finalists; view < finalists + FINALISTS && view->score > 0; view++) {
        step_to_middle(place, view);
        back_up(place, view);
        consider(place, *view, best);
    }
}

// From the front right, and from the height of the object's own upper half.
static standpoint stand_before(const site *place) {
    rst_box box = box_is_empty(place->box) ? (rst_box){{-1, -1, -1}, {1, 1, 1}} : place->box;
    rst_vec3 center = box_center(box);
    double radius = vec3_length(vec3_sub(box.max, center));
    radius = radius > 0 ? radius : 1;
    rst_vec3 eye = step(center, vec3(0.5, 0.25, 0.83), radius / rst_sin(INSIDE_FOV / 2));
    return (standpoint){rst_axes_combine(&place->world, eye),
                        rst_axes_combine(&place->world, center), eye.y - box.min.y, false};
}

standpoint rst_find_standpoint(const rst_scene *scene, rst_vec3 up) {
    site place;
    if (!rst_site_open(&place, scene, up))
        return stand_before(&place);
    spot_list list;
    rst_find_spots(&place, MAX_PLUMB_LINES, &list);
    bool indoors = rst_keep_usable_spots(&place, &list) || rst_site_is_interior(&place);
    outlook best = {0};
    // The back of a statue is no floor.
    if (indoors || 2 * list.count > list.plumb_lines)
        search(&place, &list, rst_eye_height(&place, &list, indoors), &best);
    if (!(best.score > (indoors ? 0 : LEAST_SCORE)))
        return stand_before(&place);
    double distance = fmax(free_way(&place, best.eye, best.ahead) / 2, best.eye_height);
    return (standpoint){rst_axes_combine(&place.world, best.eye),
                        rst_axes_combine(&place.world, step(best.eye, best.ahead, distance)),
                        best.eye_height, true};
}
