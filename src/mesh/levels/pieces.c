// Keeps a model of many small pieces from fading away. Each leaf of a tree or picket of a fence may
// be thinner than the error, but together they cover many pixels. So a piece that has gone counts
// as an error as large as the way to the nearest face that is left, and hands its area to that
// face's piece. Thin pieces then grow until they have the area that they stand for, as in Cook and
// others, "Stochastic Simplification of Aggregate Detail" (2007).
#include "mesh/levels/patch.h"

#include <stdlib.h>

// There is one for each place. All but the first field hold in the place that leads the piece.
struct piece {
    int32_t leader;
    bool held;
    double area_wanted, area_left;
    rst_vec3 middle_wanted, middle; // weighted by area
    rst_vec3 longest;               // from the middle to the farthest place
    double width;                   // the farthest that a place is from that line
};

static int32_t leader_of(piece *pieces, int32_t index) {
    while (pieces[index].leader != index)
        index = pieces[index].leader = pieces[pieces[index].leader].leader;
    return index;
}

static rst_vec3 middle_of(const patch *work, const face *triangle) {
    rst_vec3 sum = {0, 0, 0};
    for (int k = 0; k < 3; k++)
        sum = vec3_add(sum, work->places[triangle->places[k]].at);
    return vec3_scale(sum, 1.0 / 3);
}

static void measure_areas(const patch *work, piece *pieces) {
    for (const face *at = work->faces; at < work->faces + work->face_count; at++) {
        piece *own = &pieces[pieces[at->places[0]].leader];
        double area = at->gone ? 0 : vec3_length(face_normal(work, at));
        own->area_left += area;
        own->middle = vec3_add(own->middle, vec3_scale(middle_of(work, at), area));
    }
    for (piece *own = pieces; own < pieces + work->place_count; own++)
        if (own->area_left > 0)
            own->middle = vec3_scale(own->middle, 1 / own->area_left);
}

piece *rst_find_pieces(const patch *work) {
    piece *pieces = calloc((size_t)work->place_count, sizeof *pieces);
    if (!pieces)
        return NULL;
    for (int32_t i = 0; i < work->place_count; i++)
        pieces[i].leader = i;
    for (const face *at = work->faces; at < work->faces + work->face_count; at++)
        for (int k = 1; k < 3; k++) {
            int32_t a = leader_of(pieces, at->places[0]), b = leader_of(pieces, at->places[k]);
            pieces[a > b ? a : b].leader = a > b ? b : a;
        }
    for (int32_t i = 0; i < work->place_count; i++) {
        pieces[i].leader = leader_of(pieces, i);
        pieces[pieces[i].leader].held |= work->places[i].held;
    }
    measure_areas(work, pieces);
    for (piece *own = pieces; own < pieces + work->place_count; own++)
        *own = (piece){.leader = own->leader,
                       .held = own->held,
                       .area_wanted = own->area_left,
                       .middle_wanted = own->middle};
    return pieces;
}

static double gap_to(double value, double a, double b, double c) {
    double low = a < b ? a : b, high = a < b ? b : a;
    low = c < low ? c : low;
    high = c > high ? c : high;
    return value < low ? low - value : value > high ? value - high : 0;
}

// Returns how far it has handed the area. A face's box stands in for the face.
static double hand_on(const patch *work, piece *pieces, const piece *gone) {
    rst_vec3 from = gone->middle_wanted;
    double least = INFINITY;
    int32_t nearest = 0;
    for (const face *at = work->faces; at < work->faces + work->face_count; at++) {
        if (at->gone)
            continue;
        rst_vec3 a = work->places[at->places[0]].at, b = work->places[at->places[1]].at;
        rst_vec3 c = work->places[at->places[2]].at;
        rst_vec3 gap = vec3(gap_to(from.x, a.x, b.x, c.x), gap_to(from.y, a.y, b.y, c.y),
                            gap_to(from.z, a.z, b.z, c.z));
        if (vec3_dot(gap, gap) < least) {
            least = vec3_dot(gap, gap);
            nearest = pieces[at->places[0]].leader;
        }
    }
    piece *heir = &pieces[nearest];
    heir->area_wanted += gone->area_wanted;
    heir->middle_wanted =
        vec3_mix(heir->middle_wanted, from, gone->area_wanted / heir->area_wanted);
    return sqrt(least);
}

static rst_vec3 part_along(rst_vec3 offset, rst_vec3 line) {
    double squared = vec3_dot(line, line);
    return squared > 0 ? vec3_scale(line, vec3_dot(offset, line) / squared) : line;
}

static void measure_shapes(const patch *work, piece *pieces) {
    for (int across = 0; across < 2; across++)
        for (const face *at = work->faces; at < work->faces + work->face_count; at++) {
            piece *own = &pieces[pieces[at->places[0]].leader];
            for (int k = 0; k < 3 && !at->gone && !own->held; k++) {
                rst_vec3 offset = vec3_sub(work->places[at->places[k]].at, own->middle);
                if (across)
                    own->width =
                        fmax(own->width,
                             vec3_length(vec3_sub(offset, part_along(offset, own->longest))));
                else if (vec3_dot(offset, offset) > vec3_dot(own->longest, own->longest))
                    own->longest = offset;
            }
        }
}

// About the middle of all that it stands for, and by no more than the error each way.
static void grow(const patch *work, const piece *own, place *moved) {
    double ratio = own->area_wanted / own->area_left;
    double lengthwise = fmin(sqrt(ratio), 1 + work->error / vec3_length(own->longest));
    double crosswise = fmin(ratio / lengthwise, 1 + work->error / own->width);
    rst_vec3 offset = vec3_sub(moved->at, own->middle), along = part_along(offset, own->longest);
    rst_vec3 to =
        vec3_add(own->middle_wanted, vec3_add(vec3_scale(along, lengthwise),
                                              vec3_scale(vec3_sub(offset, along), crosswise)));
    rst_move_place(work, moved, to);
}

void rst_restore_pieces(patch *work, piece *pieces) {
    const double thin = 5;       // times the error
    const double smoothed = 1.1; // a piece that has lost less than that has only lost its bumps
    measure_areas(work, pieces);
    double farthest = 0, lost = 0;
    for (const piece *own = pieces; own < pieces + work->place_count; own++)
        if (own->area_wanted > 0 && own->area_left == 0) {
            farthest = fmax(farthest, hand_on(work, pieces, own));
            lost += own->area_wanted;
        }
    work->error = fmax(work->error, fmin(farthest, sqrt(lost))); // a lone speck is not missed
    measure_shapes(work, pieces);
    for (int32_t i = 0; i < work->place_count; i++) {
        const piece *own = &pieces[pieces[i].leader];
        if (own->width > 0 && own->width <= thin * work->error && own->area_left > 0 &&
            smoothed * own->area_left < own->area_wanted)
            grow(work, own, &work->places[i]);
    }
}
