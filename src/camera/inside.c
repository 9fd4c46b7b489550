// Choosing a view as a photographer would: find the floors, turn around once on each, back up
// against the wall behind the longest views, and take the one that shows the most.
#include "camera/inside.h"

#include "base/exact_math.h"
#include "base/vector.h"
#include "camera/survey.h"

enum {
    SPOTS_TRIED = 56,
    HEADINGS = 16,
    FINALISTS = 10,
    COLUMNS = 14, // of the rays that stand for a picture
    ROWS = 7,
};

// Half the picture, at distance 1.
#define HALF_WIDTH 0.95
#define HALF_HEIGHT 0.52
// In eye heights: the room that someone needs above the feet, and around the eye.
#define HEADROOM 1.25
#define ELBOW_ROOM 0.3
#define STEP_HEIGHT 0.15 // between two places on one floor
#define AXIS_BONUS 1.2
// A scene whose best view scores less is an object.
#define LEAST_SCORE 0.06

typedef struct outlook {
    rst_vec3 eye, ahead; // in the site's coordinates; `ahead` is level and of unit length
    double eye_height;
    double appeal; // of its floor: the ground floor has 1, and those above have less
    bool indoors;  // the site has rooms
    double score;
} outlook;

// Counter-clockwise from that of the front view.
static rst_vec3 heading(double degrees) {
    return vec3(-rst_sin(degrees), 0, -rst_cos(degrees));
}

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

static bool same_thing(const rst_hit *a, const rst_hit *b) {
    return a->node == b->node && a->material == b->material && a->part == b->part;
}

static int count_things(const rst_hit *hits, int count) {
    int things = 0;
    for (int i = 0; i < count; i++) {
        int first = 0;
        while (!same_thing(&hits[first], &hits[i]))
            first++;
        things += first == i;
    }
    return things;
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
    rst_hit hits[HEADINGS];
    double lengths[HEADINGS];
    int walls = 0;
    for (int i = 0; i < HEADINGS; i++) {
        headings[i] = heading(360.0 * i / HEADINGS);
        rst_hit hit = hits[i] = rst_site_cast(place, from.eye, headings[i]);
        if (hit.distance < ELBOW_ROOM * from.eye_height / 2)
            return;
        walls += hit.node != NULL;
        lengths[i] = hit.node ? hit.distance : way_out(place, from.eye, headings[i]) / 2;
    }
    double interest = walls * count_things(hits, HEADINGS) * from.appeal;
    for (int i = 0; i < HEADINGS && walls > 0; i++) {
        double beside = lengths[(i + 1) % HEADINGS] + lengths[(i + HEADINGS - 1) % HEADINGS];
        double behind = lengths[(i + HEADINGS / 2) % HEADINGS];
        from.ahead = headings[i];
        from.score = (lengths[i] + 0.75 * behind + beside) * interest;
        nominate(finalists, from);
    }
}

// ---- The final: a rough picture

// Fails where the floor there is not at about the same height, or the ceiling is too low.
static bool move_to(const site *place, outlook *view, rst_vec3 eye) {
    double drop = rst_site_cast(place, eye, vec3(0, -1, 0)).distance;
    if (!(fabs(drop - view->eye_height) < STEP_HEIGHT * view->eye_height) ||
        rst_site_cast(place, eye, vec3(0, 1, 0)).distance < (HEADROOM - 1) * view->eye_height)
        return false;
    view->eye = step(eye, vec3(0, 1, 0), view->eye_height - drop);
    return true;
}

static void walk(const site *place, outlook *view, rst_vec3 direction, double distance) {
    for (int quarters = 4; quarters > 0 && distance > 0; quarters--)
        if (move_to(place, view, step(view->eye, direction, distance * quarters / 4)))
            return;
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

static bool same_surface(const rst_hit *a, const rst_hit *b) {
    return same_thing(a, b) && (!a->node || vec3_dot(a->normal, b->normal) > 0.9);
}

// Grows with the number of things in the picture, and of edges, above all in its middle.
static double richness(const rst_hit hits[ROWS * COLUMNS]) {
    double edges = 0;
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        double weight = 1.7 - 1.4 * fabs(2.0 * (i % COLUMNS) / (COLUMNS - 1) - 1);
        edges += weight * (i % COLUMNS > 0 && !same_surface(&hits[i], &hits[i - 1]));
        edges += weight * (i >= COLUMNS && !same_surface(&hits[i], &hits[i - COLUMNS]));
    }
    return sqrt(count_things(hits, ROWS * COLUMNS)) * (0.05 + edges / (2 * ROWS * COLUMNS));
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
    // A fountain in the way does not shorten the view.
    double longest = 0;
    for (int row = 0; row <= ROWS / 2; row++)
        for (int column = COLUMNS / 2 - 1; column <= COLUMNS / 2; column++) {
            const rst_hit *hit = &hits[row * COLUMNS + column];
            longest = hit->node ? fmax(longest, hit->distance) : longest;
        }
    depth *= 0.2 + fmin(longest / site_width(place), 1);
    return richness(hits) * depth * clear * clear * clear * filled * filled *
           (0.1 + fronts * fronts) * view->appeal;
}

// The share of the horizon that walls close off.
static double enclosure(const site *place, rst_vec3 eye) {
    enum { RAYS = 8 };
    int walls = 0;
    for (int i = 0; i < RAYS; i++)
        walls += rst_site_cast(place, eye, heading(360.0 * (i + 0.5) / RAYS)).node != NULL;
    return (double)walls / RAYS;
}

static void consider(const site *place, outlook view, outlook *best) {
    step_to_middle(place, &view);
    back_up(place, &view);
    view.score = judge(place, &view);
    if (view.indoors) // a fine front is not what was asked for
        view.score *= enclosure(place, view.eye);
    // Of two views that are as good as each other, rounding must not choose.
    if (view.score > best->score * 1.001)
        *best = view;
}

// Buildings are laid out around their axes and diagonals, so these get a try on the best floor,
// from wherever the view along them is longest.
static void consider_axes(const site *place, outlook *best) {
    enum { STATIONS = 8 };
    const outlook found = *best;
    rst_vec3 middle = box_center(place->box);
    middle.y = found.eye.y;
    for (int degrees = 0; degrees < 360; degrees += 45) {
        outlook view = found;
        view.ahead = heading(degrees);
        view.appeal *= AXIS_BONUS;
        double stride = way_out(place, middle, view.ahead) / STATIONS, longest = 0;
        for (int i = 1; i < STATIONS; i++) {
            rst_vec3 station = step(middle, view.ahead, -i * stride);
            double length = free_way(place, station, view.ahead);
            if (length > longest && move_to(place, &view, station))
                longest = length;
        }
        if (longest > 0)
            consider(place, view, best);
    }
}

// Flat roofs and table tops are level too, but a floor is neither high in the open nor small.
static bool is_floor(const spot_list *list, const spot *s, double eye_height, double ground) {
    int alike = 0;
    for (int i = 0; i < list->count; i++)
        alike += fabs(list->spots[i].foot.y - s->foot.y) < STEP_HEIGHT * eye_height;
    double height = (s->foot.y - ground) / eye_height;
    if (s->headroom < HEADROOM * eye_height || (s->cover == COVER_SKY && s->level && height > 1.5))
        return false;
    return !s->level || height < STEP_HEIGHT || 10 * alike > list->plumb_lines;
}

static void search(const site *place, const spot_list *list, bool indoors, outlook *best) {
    outlook finalists[FINALISTS] = {0};
    double eye_height = rst_eye_height(place, list, indoors), ground = rst_ground_level(list);
    int tried = 0;
    for (const spot *s = list->spots; s < list->spots + list->count && tried < SPOTS_TRIED; s++) {
        if (!is_floor(list, s, eye_height, ground))
            continue;
        tried++;
        double storeys = fmax((s->foot.y - ground) / eye_height - 1, 0);
        turn_around(place,
                    (outlook){.eye = step(s->foot, vec3(0, 1, 0), eye_height),
                              .eye_height = eye_height,
                              .appeal = 1 / (1 + storeys / 2),
                              .indoors = indoors},
                    finalists);
    }
    for (int i = 0; i < FINALISTS && finalists[i].score > 0; i++)
        consider(place, finalists[i], best);
    if (best->score > 0)
        consider_axes(place, best);
}

// From the front right, and from the height of the object's own upper half.
static standpoint stand_before(const site *place) {
    rst_box box = box_is_empty(place->box) ? (rst_box){{-1, -1, -1}, {1, 1, 1}} : place->box;
    rst_vec3 center = box_center(box);
    double radius = vec3_length(vec3_sub(box.max, center));
    radius = radius > 0 ? radius : 1;
    rst_vec3 eye = step(center, vec3(0.5, 0.25, 0.83), radius / rst_sin(INSIDE_FOV / 2));
    return (standpoint){rst_axes_combine(&place->world, eye),
                        rst_axes_combine(&place->world, center), eye.y - box.min.y, INSIDE_FOV,
                        false};
}

// A room that is hardly wider than it is high leaves no way to step back.
static double fov_for(const site *place, double eye_height) {
    double cramped = fmax(3.2 - site_width(place) / eye_height, 0);
    return fmin(INSIDE_FOV + floor(20 * cramped), 84);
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
        search(&place, &list, indoors, &best);
    if (!(best.score > (indoors ? 0 : LEAST_SCORE)))
        return stand_before(&place);
    double distance = fmax(free_way(&place, best.eye, best.ahead) / 2, best.eye_height);
    return (standpoint){rst_axes_combine(&place.world, best.eye),
                        rst_axes_combine(&place.world, step(best.eye, best.ahead, distance)),
                        best.eye_height, fov_for(&place, best.eye_height), true};
}
