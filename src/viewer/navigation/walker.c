// Walls stop only what is above the knee, and the feet follow the ground that a ray from the knee
// finds. That is all it takes to climb stairs. Under the scene lies an endless floor.
#include "viewer/navigation/walker.h"

#include "base/vector.h"
#include "viewer/navigation/collision.h"
#include "viewer/navigation/space.h"

// In eye heights, and seconds.
static const double knee_height = 0.3;
static const double body_radius = 0.15;
static const double gravity = 9;
static const double jump_speed = 3;
static const double eye_lag_seconds = 0.08;

enum { MOST_PACES = 16 };

double walker_guess_height(const rst_scene *scene, rst_vec3 up) {
    const double in_metres = 1.7, in_centimetres = 170;
    double size = scene_size(scene);
    span heights = scene_span(scene, vec3(0, 0, 0), up);
    if (size >= 3 * in_centimetres && heights.high - heights.low >= in_centimetres)
        return in_centimetres;
    return size >= 3 * in_metres ? in_metres : size / 10;
}

// How far below `from` the ground is, or `reach` if it is further. Negative under the endless
// floor.
static double drop_to_ground(const walker *person, rst_vec3 from, double reach) {
    rst_hit hit;
    if (rst_scene_cast_ray(person->scene, from, vec3_scale(person->up, -1), reach, &hit))
        return hit.distance;
    return fmin(reach, -scene_span(person->scene, from, person->up).low);
}

walker walker_create(const rst_scene *scene, rst_vec3 up, double eye_height, rst_vec3 eye) {
    walker person = {.scene = scene, .up = up, .eye_height = eye_height};
    person.eye_lag = eye_height - drop_to_ground(&person, eye, eye_height);
    return person;
}

void walker_grow(walker *person, double factor) {
    person->eye_lag += person->eye_height * (factor - 1);
    person->eye_height *= factor;
}

void walker_jump(walker *person) {
    if (person->grounded)
        person->rise_speed = jump_speed * person->eye_height;
    person->grounded = false;
}

// How far the head rises in that time; it stops at the ceiling and at the ground.
static double rise_or_fall(walker *person, rst_vec3 head, double seconds) {
    double height = person->eye_height, pull = gravity * height, knee = knee_height * height;
    double rise = (person->rise_speed - pull * seconds / 2) * seconds;
    person->rise_speed -= pull * seconds;

    rst_hit ceiling;
    double headroom = body_radius * height;
    if (rise > 0 &&
        rst_scene_cast_ray(person->scene, head, person->up, rise + headroom, &ceiling)) {
        person->rise_speed = 0;
        rise = fmax(ceiling.distance - headroom, 0);
    }

    // On the ground, a step down is taken like a step up, and is no fall.
    double reach = knee + fmax(-rise, person->grounded ? knee : 0);
    rst_vec3 knee_point = vec3_sub(head, vec3_scale(person->up, height - knee));
    double drop = drop_to_ground(person, knee_point, reach);
    double to_ground = knee - drop;
    bool lands = drop < reach && (person->grounded || to_ground >= rise);
    if (lands && (person->grounded || to_ground > 0))
        person->eye_lag += to_ground;
    if (lands)
        person->rise_speed = 0;
    person->grounded = lands;
    return lands ? to_ground : rise;
}

rst_vec3 walker_advance(walker *person, rst_vec3 eye, rst_vec3 stride, double seconds) {
    double height = person->eye_height;
    collider body = {person->scene, body_radius * height,
                     vec3_scale(person->up, (1 - knee_height) * height)};
    rst_vec3 head = vec3_add(eye, vec3_scale(person->up, person->eye_lag));

    // Short paces, so that a slow frame does not turn a staircase into a wall.
    int paces = (int)fmin(floor(2 * vec3_length(stride) / body.radius) + 1, MOST_PACES);
    for (int i = 0; i < paces; i++) {
        head = collision_slide(&body, head, vec3_scale(stride, 1.0 / paces));
        head = vec3_add(head, vec3_scale(person->up, rise_or_fall(person, head, seconds / paces)));
    }

    person->eye_lag *= exp(-seconds / eye_lag_seconds);
    if (fabs(person->eye_lag) < 1e-3 * height)
        person->eye_lag = 0;
    return vec3_sub(head, vec3_scale(person->up, person->eye_lag));
}

bool walker_is_still(const walker *person) {
    return person->grounded && person->eye_lag == 0;
}
