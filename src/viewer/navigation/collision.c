// Collide and slide: go as far as the first wall allows, take the part of the rest of the move that
// runs along that wall, and try again. Walls are found by rays along the move, so that no speed is
// high enough to pass through one.
#include "viewer/navigation/collision.h"

#include "base/vector.h"

enum {
    MOST_SLIDES = 3,
    TRUNK_PROBES = 6,
    LOOK_AHEAD = 8, // radii: a wall met at a shallow angle is near long before the ray gets there
};

typedef struct obstacle {
    double room; // how far the body can go
    rst_vec3 normal;
} obstacle;

static rst_vec3 without(rst_vec3 vector, rst_vec3 unit) {
    return vec3_sub(vector, vec3_scale(unit, vec3_dot(vector, unit)));
}

static obstacle first_obstacle(const collider *body, rst_vec3 eye, rst_vec3 direction,
                               double length) {
    const double parallel = 1e-6;
    obstacle first = {.room = length};
    int probes = vec3_is_zero(body->trunk) ? 1 : TRUNK_PROBES;
    for (int i = 0; i < probes; i++) {
        rst_vec3 origin = vec3_sub(eye, vec3_scale(body->trunk, i / (TRUNK_PROBES - 1.0)));
        rst_hit hit;
        if (!rst_scene_cast_ray(body->scene, origin, direction, length + LOOK_AHEAD * body->radius,
                                &hit))
            continue;
        rst_vec3 normal = vec3_normalize(without(hit.normal, vec3_normalize(body->trunk)));
        double approach = fmax(-vec3_dot(direction, normal), parallel);
        double room = fmax(hit.distance - body->radius / approach, 0);
        if (room < first.room)
            first = (obstacle){room, normal};
    }
    return first;
}

rst_vec3 collision_slide(const collider *body, rst_vec3 eye, rst_vec3 move) {
    rst_vec3 last_normal = {0};
    for (int slide = 0; slide < MOST_SLIDES; slide++) {
        double length = vec3_length(move);
        if (length <= 1e-9 * body->radius)
            break;
        rst_vec3 direction = vec3_normalize(move);
        obstacle wall = first_obstacle(body, eye, direction, length);
        eye = vec3_add(eye, vec3_scale(direction, wall.room));
        rst_vec3 rest = vec3_scale(direction, length - wall.room);
        move = without(rest, wall.normal);
        if (vec3_dot(move, last_normal) < 0) { // in a corner, only its crease is left
            rst_vec3 crease = vec3_normalize(vec3_cross(wall.normal, last_normal));
            move = vec3_scale(crease, vec3_dot(rest, crease));
        }
        last_normal = wall.normal;
    }
    return eye;
}
